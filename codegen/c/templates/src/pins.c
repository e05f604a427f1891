/* {{ marker }}. Frames on plain pins{% if bus.has_spi %}, or on SPI{% endif %}. */
#include "{{ file }}_private.h"
{% if bus.has_spi %}

#if DRV_SPI

/* Adds the low `width` bits of `bits` to a frame, highest first, and gives its new length. */
length_t drv_put_bits(uint8_t LOCAL *frame, length_t length, {{ field_type }} bits, uint8_t width)
{
    {{ field_type }} mask = ({{ field_type }})(({{ field_type }})1 << (width - 1));
    uint8_t place = (uint8_t)(0x80 >> (length & 7));

    frame += length >> 3;
    for (; mask != 0; mask >>= 1) {
        if (place == 0x80) *frame = 0;
        if (bits & mask) *frame = (uint8_t)(*frame | place);
        place >>= 1;
        if (place == 0) {
            place = 0x80;
            frame++;
        }
    }
    return (length_t)(length + width);
}

#else
{% endif %}

/* How long the driver holds each state: the datasheet's least times, rounded up. */
{% for supply in bus.supplies | reverse %}
{% if loop.length > 1 %}
{% if loop.first %}#if DRV_SUPPLY_MV >= {{ supply.millivolts }}{% elif loop.last %}#else{% else %}#elif DRV_SUPPLY_MV >= {{ supply.millivolts }}{% endif %}
{% endif %}
{% for time in supply.times %}
{% if can_read or time.name != "READ_CLOCK_LEVEL_US" %}
#define {{ time.name }} {{ time.us }} /* {{ time.ns }} ns */
{% endif %}
{% endfor %}
{% endfor %}
{% if bus.supplies | length > 1 %}
#endif
{% endif %}

#define SET_PIN(pin, level) drv_port_set_pin(display, pin, level)
#define WAIT_US(us) drv_port_delay_us(us)

/* Ends a frame, and leaves the pins at rest. */
{% if whole_bytes %}static {% endif %}uint8_t drv_close_frame({{ type }} *display)
{
{% for line in bus.stop %}
    {{ line }}
{% endfor %}
    return 0; /* Pins cannot fail. */
}

{% if whole_bytes %}
/* Starts a frame, and sends these bytes.{% if bus.acknowledges %} Gives 1 if the chip does not follow.{% endif %} */
static {% if bus.acknowledges %}uint8_t{% else %}void{% endif %} drv_open_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length)
{
    uint8_t {% if bus.acknowledges %}clocks, {% endif %}mask;

{% else %}
void drv_open_frame({{ type }} *display)
{
{% endif %}
    if (!(display->flags & PINS_IDLE)) {
        /* The pins may have any levels, and a frame may be open. */
{% for line in bus.recover %}
{% if line is not starting_with(pat="#") %}        {% endif %}{{ line }}
{% endfor %}
        RAISE(display, PINS_IDLE);
    }
{% if bus.acknowledges %}
    /* A chip whose frame was cut short sees no START while it holds the line. */
    for (clocks = 0; clocks != {{ bus.most_free_clocks }} && !drv_port_read_data(display); clocks++) {
{% for line in bus.free %}
        {{ line }}
{% endfor %}
    }
    if (clocks == {{ bus.most_free_clocks }}) return 1;
{% endif %}
{% for line in bus.start %}
    {{ line }}
{% endfor %}
{% if whole_bytes %}
    for (; length != 0; length--, frame++) {
        for (mask = {% if bus.low_bit_first %}0x01; mask != 0; mask = (uint8_t)(mask << 1){% else %}0x80; mask != 0; mask >>= 1{% endif %}) {
            const uint8_t level = BITS_IF(*frame & mask, 1);

{% for line in bus.write_bit %}
            {{ line }}
{% endfor %}
        }
{% if bus.acknowledges %}
{% for line in bus.after_write %}
        {{ line }}
{% endfor %}
        if (drv_port_read_data(display)) {
            drv_close_frame(display);
            return 1;
        }
{% endif %}
    }
{% if bus.acknowledges %}
    return 0;
{% endif %}
}

uint8_t drv_write_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length)
{
    {% if bus.acknowledges %}if (drv_open_frame(display, frame, length)) return 1;{% else %}drv_open_frame(display, frame, length);{% endif %}
    return drv_close_frame(display);
}
{% else %}
}

/* Sends the low `width` bits of `bits`, highest first. */
void drv_send_bits({{ type }} *display, {{ field_type }} bits, uint8_t width)
{
    {{ field_type }} mask = ({{ field_type }})(({{ field_type }})1 << (uint8_t)(width - 1));

    do {
        const uint8_t level = BITS_IF(bits & mask, 1);

{% for line in bus.write_bit %}
        {{ line }}
{% endfor %}
        mask >>= 1;
    } while (mask != 0);
}
{% endif %}
{% if can_read %}

#if DRV_READS
{% if whole_bytes %}
uint8_t drv_read_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length,
    uint8_t *answer, uint16_t count{% if bus.waits_for_answer %}, uint16_t wait_us{% endif %}) DRV_STACKED
{
    {% if bus.acknowledges %}if (drv_open_frame(display, frame, length)) return 1;{% else %}drv_open_frame(display, frame, length);{% endif %}
{% else %}
/* Reads `count` elements of `width` bits in the frame that is open, and closes it. */
uint8_t drv_read_frame({{ type }} *display, uint8_t *answer, uint16_t count, uint8_t width{% if bus.waits_for_answer %}, uint16_t wait_us{% endif %}) DRV_STACKED
{
{% endif %}
{% for line in bus.turn_around %}
    {{ line }}
{% endfor %}
    for (; count != 0; count--) {
        uint8_t element = 0, left;

        for (left = {% if whole_bytes %}8{% else %}width{% endif %}; left != 0; left--) {
{% for line in bus.read_bit %}
            {{ line }}
{% endfor %}
        }
{% if bus.acknowledges %}
{% for line in bus.after_read %}
        {{ line }}
{% endfor %}
{% endif %}
        *answer++ = element;
    }
    return drv_close_frame(display);
}
#endif
{% endif %}
{% if bus.has_spi %}

#endif
{% endif %}
