{% if ram %}
{% if awake %}
/* Makes the next flush send the whole picture, unless the glass must keep what it shows. */
void drv_forget_ram({{ type }} *display)
{
    if (!(display->flags & RAM_STALE)) RAISE(display, RAM_STALE | PICTURE_DIRTY);
}

{% endif %}
/* Until a start-up has written RAM, the display stays off.{% if awake %} A chip that is being restored stays awake.{% endif %} */
drv_word_t drv_made_safe(const {{ type }} *display, uint8_t command, drv_word_t bits)
{
    if (command == {{ ram.switch.slot }} && (display->flags & RAM_GARBAGE) && (display->flags & SETTINGS_STALE)) {
        {{ ram.switch.turn_off }}
    }
{% if awake %}
    if (command == {{ awake.slot }} && display->standby == STANDBY_RESTORING) {{ awake.turn_on }}
{% endif %}
    return bits;
}

{% endif %}
/* Sends any command. Should that fail, the next flush sends every setting. */
uint8_t drv_transmit({{ type }} *display, uint8_t command, drv_word_t bits)
{
    uint8_t settled = 0; /* the flags that may be lowered once it is sent */
{% if awake %}
    uint8_t is_held_back = 0;

    if (command != {{ awake.slot }}) {
        is_held_back = drv_holds_back(display);
    } else if (display->standby != STANDBY_RESTORING) {
        drv_mark_missed(display, TURNS_CHIP_ON(bits));
        if (TURNS_CHIP_ON(bits)) display->standby = STANDBY_AWAKE;
        else if (display->standby != STANDBY_BEHIND) display->standby = STANDBY_ASLEEP;
    }
{% else %}

{% endif %}
{% for mode in addressing %}
    if (command == {{ mode.slot }}) {
        RAISE(display, {{ mode.flag }});
        if (bits == display->settings[command]{% if awake %} && !is_held_back{% endif %}) settled |= {{ mode.flag }};
    }
{% endfor %}
{% if ram %}
    bits = drv_made_safe(display, command, bits);
{% elif awake %}
    if (command == {{ awake.slot }} && display->standby == STANDBY_RESTORING) {{ awake.turn_on }}
{% elif command_width %}
    (void)command;
{% endif %}
    if (!(display->flags & SETTINGS_STALE)) settled |= SETTINGS_STALE;
    RAISE(display, SETTINGS_STALE);
    if ({% if awake %}!is_held_back && {% endif %}drv_write_command(display, {% if not command_width %}command, {% endif %}bits)) return 1;
    LOWER(display, settled);
    return 0;
}
