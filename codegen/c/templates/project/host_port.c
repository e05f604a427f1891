/*
 * {{ marker }}. A port for your computer, which prints the traffic, so that `vinka decode` can
 * show what the chip would do. Reads give zeros.
 */
#include <stdio.h>

#include "{{ file }}.h"
{% if bus.is_i2c %}

int drv_port_i2c_write({{ type }} *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    (void)display;
{% if bus.command_is_address %}
    printf("%02X ", (unsigned)address << 1);
{% else %}
    (void)address;
{% endif %}
    for (; count != 0; count--) printf(count == 1 ? "%02X" : "%02X ", (unsigned)*bytes++);
    printf("\n");
    return 0;
}
{% if can_read or bus.command_is_address %}

#if {% if bus.command_is_address %}1{% else %}DRV_READS{% endif %}
{% if bus.repeated_start %}
int drv_port_i2c_write_read({{ type }} *display, uint8_t address, const uint8_t *request,
    uint8_t request_count, uint8_t *bytes, uint8_t count)
{
    for (; request_count != 0; request_count--) printf("%02X ", (unsigned)*request++);
{% else %}
int drv_port_i2c_read({{ type }} *display, uint8_t address, uint8_t *bytes, uint8_t count)
{
{% endif %}
    (void)display;
{% if bus.command_is_address %}
    printf("%02X ", (unsigned)address << 1 | 1);
{% else %}
    (void)address;
{% endif %}
    printf("read");
    for (; count != 0; count--) {
        *bytes++ = 0;
        printf(" 00");
    }
    printf("\n");
    return 0;
}
#endif
{% endif %}
{% else %}
{% if bus.has_spi %}

#if DRV_SPI
int drv_port_spi_write({{ type }} *display, const uint8_t *bytes, uint16_t count)
{
    unsigned index;

    (void)display;
    for (index = 0; index != 8u * count; index++) printf("%d", bytes[index / 8] >> (7 - index % 8) & 1);
    printf("\n");
    return 0;
}
#else
{% endif %}

/* The pins of the one chip that this port listens as. */
static uint8_t levels[] = { {% for pin in bus.pins %}1{% if not loop.last %}, {% endif %}{% endfor %} };
static unsigned clocks;
{% if whole_bytes %}
static unsigned byte;
static int is_reading;
{% endif %}

void drv_port_set_pin({{ type }} *display, uint8_t pin, uint8_t level)
{
    const int rises = level && !levels[pin];

    (void)display;
    levels[pin] = level != 0;
{% if whole_bytes and can_read and not bus.acknowledges %}
#if DRV_READS
    if (level == DRV_RELEASED) {
        printf("read ");
        is_reading = 1;
    }
#endif
{% endif %}
    if (!rises) return;
{% if bus.select_pin %}
    if (pin == DRV_PIN_{{ bus.select_pin }}) {
{% else %}
    if (pin == DRV_PIN_{{ bus.data_pin }} && levels[DRV_PIN_{{ bus.clock_pin }}]) {
{% endif %}
        printf("\n");
        clocks = 0;
{% if whole_bytes %}
        byte = 0;
        is_reading = 0;
    } else if (pin == DRV_PIN_{{ bus.clock_pin }}) {
        const unsigned place = clocks++ % {% if bus.acknowledges %}9{% else %}8{% endif %};

        if (place < 8 && !is_reading && levels[DRV_PIN_{{ bus.data_pin }}]) byte |= {% if bus.low_bit_first %}1u << place{% else %}0x80u >> place{% endif %};
        if (place != 7) return;
        printf("%02X ", byte);
{% if bus.acknowledges %}
{% for register in registers %}
        if (clocks == 8 && byte == {{ register.select }}) is_reading = printf("read ");
{% endfor %}
{% endif %}
        byte = 0;
{% else %}
    } else if (pin == DRV_PIN_{{ bus.clock_pin }}) {
        printf(++clocks == {{ command_id.width }} ? "%d " : "%d", levels[DRV_PIN_{{ bus.data_pin }}]);
{% if bus.has_read_clock %}
    } else if (pin == DRV_PIN_RD) {
        printf("0");
{% endif %}
{% endif %}
    }
}
{% if bus.acknowledges %}

/* The line is high between frames, and the chip acknowledges each byte. */
int drv_port_read_data({{ type }} *display)
{
    (void)display;
    return clocks == 0;
}
{% elif can_read %}

#if DRV_READS
int drv_port_read_data({{ type }} *display)
{
    (void)display;
    return 0;
}
#endif
{% endif %}
{% if bus.has_spi %}

#endif
{% endif %}
{% endif %}

void drv_port_delay_us(uint16_t us)
{
    (void)us;
}
