/* {{ marker }}. Reading the chip. */
#include "{{ file }}_private.h"

#if DRV_READS
{% if bus.is_i2c %}

uint8_t drv_read_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length,
    uint8_t *answer, uint16_t count) DRV_STACKED
{
{% if bus.command_is_address %}
    (void)length;
    return drv_port_i2c_read(display, (uint8_t)(frame[0] >> 1), answer, (uint8_t)count) != 0;
{% elif bus.repeated_start %}
    return drv_port_i2c_write_read(display, ADDRESS_OF(display), frame, length, answer, (uint8_t)count) != 0;
{% else %}
    if (length != 0 && drv_write_frame(display, frame, length)) return 1;
    return drv_port_i2c_read(display, ADDRESS_OF(display), answer, (uint8_t)count) != 0;
{% endif %}
}
{% endif %}
{% if awake %}

/* A chip in standby would answer nonsense, so one that may be asleep is woken first. */
int drv_wake_to_read({{ type }} *display) DRV_STACKED
{
    const uint8_t is_stale = display->flags & SETTINGS_STALE;

    if (display->standby >= STANDBY_ASLEEP || (is_stale && !IS_TO_BE_AWAKE(display))) return DRV_ERROR_ASLEEP;
    if (!IS_TO_BE_AWAKE(display) || (!is_stale && display->standby != STANDBY_UNKNOWN)) return DRV_OK;
    return drv_configure(display, {{ awake.slot }}, {{ awake.slot }} + 1);
}
{% endif %}
{% for register in registers %}

int {{ register.function }}({{ type }} *display, {{ register.type }} *answer) DRV_STACKED
{
{% if whole_bytes %}
    uint8_t frame[{% if register.request %}4]{% else %}1] = { 0 }{% endif %};
    length_t length = 0;
{% endif %}
{% if awake %}
    const int error = drv_wake_to_read(display);

    if (error) return error;
{% elif whole_bytes %}

{% endif %}
{% if not whole_bytes %}
    OPEN_FRAME();
{% endif %}
{% for line in register.request %}
    {{ line }}
{% endfor %}
    return drv_read_frame(display, {% if whole_bytes %}frame, length, {% endif %}answer->bytes, {{ register.bytes }}{% if not whole_bytes %}, 8{% endif %}{% if bus.waits_for_answer %}, {{ register.wait_us }}{% endif %});
}
{% endfor %}

#endif
