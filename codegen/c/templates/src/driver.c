/* {{ marker }}. The start-up and the flush. */
#include "{{ file }}_private.h"

{% if bus.is_i2c %}
uint8_t drv_write_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length)
{
{% if bus.command_is_address %}
    /* The first byte is the address and the direction. What a command reads is dropped. */
    const uint8_t address = (uint8_t)(frame[0] >> 1);
    uint8_t dropped;

    if (frame[0] & 1) return drv_port_i2c_read(display, address, &dropped, 1) != 0;
    return drv_port_i2c_write(display, address, frame + 1, (uint8_t)(length - 1)) != 0;
{% else %}
    if (drv_port_i2c_write(display, ADDRESS_OF(display), frame, length)) return 1;
    return 0;
{% endif %}
}

{% endif %}
{% if commands %}
{% if not command_width %}
/* How many bits each command has. */
static const uint8_t FLASH widths[] IN_FLASH = { {% for command in commands %}{{ command.width }}{% if not loop.last %}, {% endif %}{% endfor %} };

{% endif %}
uint8_t drv_write_command({{ type }} *display, {% if not command_width %}uint8_t command, {% endif %}drv_word_t bits)
{
{% if whole_bytes and command_width %}
    uint8_t frame[{{ command_width // 8 }}];

{% for index in range(end=command_width // 8) %}
    frame[{{ index }}] = {% if command_width == 8 %}bits{% elif loop.last %}(uint8_t)bits{% else %}(uint8_t)(bits >> {{ command_width - 8 - 8 * index }}){% endif %};
{% endfor %}
    return drv_write_frame(display, frame, {{ command_width // 8 }});
{% elif whole_bytes %}
    uint8_t frame[sizeof bits], length = (uint8_t)(READ_8(widths[command]) >> 3), index = length;

    do {
        frame[--index] = (uint8_t)bits;
        bits = (drv_word_t)(bits >> 8);
    } while (index != 0);
    return drv_write_frame(display, frame, length);
{% else %}
    const uint8_t width = {% if command_width %}{{ command_width }}{% else %}READ_8(widths[command]){% endif %};
#if DRV_SPI
    uint8_t frame[2 * sizeof bits + 2];
    length_t length, padded;
#endif

    OPEN_FRAME();
    PUT_BITS({{ command_id.bits }}, {{ command_id.width }}); /* the ID {{ command_id.binary }} */
    PUT_BITS(bits, width);
#if DRV_SPI
    /* Zeros in the rest of the last byte could make up another command. This one does no harm. */
    for (padded = length; padded < ((length + 7u) & ~7u);) padded = drv_put_bits(frame, padded, bits, width);
#endif
    return CLOSE_FRAME();
{% endif %}
}

{% endif %}
{% if awake %}
{% include "standby.c" %}

{% endif %}
{% if starts_by_transmit %}
{% include "transmit.c" %}

{% endif %}
{% if slots %}
/* Sends the remembered commands from `first` up to `end`, while the settings are marked stale. */
uint8_t drv_configure({{ type }} *display, uint8_t first, uint8_t end)
{
    for (; first != end; first++) {
{% if awake %}
        if (first == {{ awake.slot }}) {
            drv_mark_missed(display, 1);
            display->standby = STANDBY_RESTORING;
        }
{% endif %}
{% if configures_plainly %}
        if (drv_write_command(display, {% if not command_width %}first, {% endif %}display->settings[first])) return 1;
{% else %}
        if (RESEND(display, first)) return 1;
{% endif %}
    }
    return 0;
}

{% endif %}
{% if ram %}
{% include "picture.c" %}

{% endif %}
int drv_flush({{ type }} *display)
{
{% if can_be_interrupted %}
    if (display->unfinished != FINISHED) return DRV_ERROR_INTERRUPTED;
{% endif %}
{% if ram %}
{% if ram.before_picture %}
    if ((display->flags & SETTINGS_STALE) && drv_configure(display, 0, {{ ram.before_picture }})) return DRV_ERROR_BUS;
{% endif %}
    if ((display->flags & PICTURE_DIRTY) && write_picture(display)) return DRV_ERROR_BUS;
{% endif %}
    if (display->flags & SETTINGS_STALE) {
{% for line in end_of_flush %}
        {{ line }}
{% endfor %}
    }
    return DRV_OK;
}
{% if start_up %}

int drv_recover({{ type }} *display)
{
{% for line in start_up %}
    {{ line }}
{% endfor %}
}
{% endif %}

/* The state of a running chip with the default settings, of which nothing else is known. */
void drv_load_defaults({{ type }} *display)
{
{% set has_table = slots | length > 4 %}
{% if has_table %}
    static const drv_word_t FLASH defaults[] IN_FLASH = {
{% for slot in slots %}
        {{ slot.running }}{% if not loop.last %},{% endif %} /* {{ slot.id }} */
{% endfor %}
    };
{% endif %}
{% if ram or has_table %}
    {% if ram %}index_t{% else %}uint8_t{% endif %} index;

{% endif %}
{% if ram %}
    for (index = 0; index != PICTURE_BYTES; index++) display->picture[index] = 0;
{% endif %}
{% if has_table %}
    for (index = 0; index != SETTING_COUNT; index++) display->settings[index] = {{ word_type | replace(from="uint", to="READ_") | replace(from="_t", to="") }}(defaults[index]);
{% else %}
{% for slot in slots %}
    display->settings[{{ slot.id }}] = {{ slot.running }};
{% endfor %}
{% endif %}
    display->flags = {{ taken_over }};
{% if can_be_interrupted %}
    display->unfinished = FINISHED;
{% endif %}
{% if awake %}
    display->standby = STANDBY_UNKNOWN;
{% endif %}
{% if bus.straps %}
    display->address = DRV_I2C_ADDRESS;
{% endif %}
}

int drv_init({{ type }} *display)
{
    drv_load_defaults(display);
    return {% if start_up %}drv_recover(display){% else %}DRV_OK{% endif %};
}
