/* {{ marker }}. Settings, commands and sequences. */
#include "{{ file }}_private.h"
{% if commands and not starts_by_transmit %}

{% include "transmit.c" %}
{% endif %}
{% if slots %}

#define SET_BITS(command, mask, bits) \
    (display->settings[command] = (drv_word_t)((display->settings[command] & (drv_word_t)~(drv_word_t)(mask)) | (bits)))
{% endif %}
{% if remembers %}

/* Changes some bits of a remembered command{% if effects %}, and whatever else the chip changes when it gets them{% endif %}. */
static void remember({{ type }} *display, uint8_t command, drv_word_t mask, drv_word_t bits) DRV_STACKED
{
{% if awake and ram %}
    const uint8_t was_lit = {{ ram.switch.is_on }};
{% endif %}
{% if compares_old %}
    const drv_word_t old = display->settings[command];
{% endif %}
{% if compares_old or (awake and ram) %}

{% endif %}
    SET_BITS(command, mask, bits & mask);
{% for effect in effects %}
    if (command == {{ effect.slot }} && {{ effect.condition }}) {
        SET_BITS({{ effect.cleared.slot }}, {{ effect.cleared.mask }}, {{ effect.cleared.off }}); /* turns {{ effect.name }} off */
    }
{% endfor %}
{% if awake and ram %}
    /* This cannot wait for the wake, since a key may end the standby and so light the display. */
    if (display->standby != STANDBY_AWAKE && was_lit && !({{ ram.switch.is_on }})) {
        RAISE(display, {{ all_settings_stale }});
    }
{% endif %}
}
{% endif %}
{% if setters %}

static int change({{ type }} *display, uint8_t command, drv_word_t mask, drv_word_t bits) DRV_STACKED
{
    remember(display, command, mask, bits);
    return RESEND(display, command);
}
{% endif %}
{% if config %}

/* Gives 0 and changes nothing if the chip has no such settings. */
static uint8_t load_config({{ type }} *display, const drv_config_t *config) DRV_STACKED
{
{% for member in config %}
{% if member.is_invalid %}
    if ({{ member.is_invalid }}) return 0;
{% endif %}
{% endfor %}
    drv_load_defaults(display);
{% for member in config %}
    {{ member.statement }}
{% endfor %}
{% for line in running_effects %}
    {{ line }}
{% endfor %}
    return 1;
}

int drv_init_with({{ type }} *display, const drv_config_t *config) DRV_STACKED
{
    return load_config(display, config) ? {% if start_up %}drv_recover(display){% else %}DRV_OK{% endif %} : DRV_ERROR_OUT_OF_RANGE;
}
{% endif %}
{% if start_up %}

void drv_resume({{ type }} *display) DRV_STACKED
{
    drv_load_defaults(display);
}
{% if config %}

int drv_resume_with({{ type }} *display, const drv_config_t *config) DRV_STACKED
{
    return load_config(display, config) ? DRV_OK : DRV_ERROR_OUT_OF_RANGE;
}
{% endif %}
{% endif %}
{% if has_groups %}

/* Refuses to flush until the sequence ends. Gives what is still unfinished then. */
static uint8_t begin_sequence({{ type }} *display, uint8_t sequence) DRV_STACKED
{
    const uint8_t earlier = display->unfinished;

    if (earlier != FINISHED) RAISE(display, {{ all_settings_stale }});
    if (earlier == FINISHED || earlier == sequence) {
        display->unfinished = sequence;
        return FINISHED;
    }
    /* Should this one fail as well, only a new start makes up for both. */
    display->unfinished = START_UP;
    return earlier;
}
{% endif %}
{% for sequence in sequences %}

int {{ sequence.function }}({{ type }} *display) DRV_STACKED
{
{% for line in sequence.body %}
    {{ line }}
{% endfor %}
}
{% endfor %}
{% for setter in setters %}

int {{ setter.function }}({{ type }} *display, {{ setter.type }} {{ setter.parameter }}) DRV_STACKED
{
{% if setter.is_invalid %}
    if ({{ setter.is_invalid }}) return DRV_ERROR_OUT_OF_RANGE;
{% endif %}
    return change(display, {{ setter.slot }}, {{ setter.mask }}, (drv_word_t)({{ setter.bits }}));
}
{% endfor %}
{% if commands %}

int drv_send({{ type }} *display, drv_command_t command, drv_word_t bits) DRV_STACKED
{
    switch (command) {
{% for command in commands %}
    case {{ command.id }}:
{% for condition in command.is_invalid %}
        if ({{ condition }}) return DRV_ERROR_OUT_OF_RANGE;
{% endfor %}
{% if command.kept_mask %}
        remember(display, {{ command.id }}, {{ command.kept_mask }}, bits);
{% endif %}
{% if command.resets %}
        if ({{ command.resets }}) {
            /* The chip goes back to its reset state. */
{% for slot in slots %}
            display->settings[{{ slot.id }}] = {{ slot.after_reset }};
{% endfor %}
{% if not reset_is_exact %}
            RAISE(display, {{ all_settings_stale }});
{% endif %}
        }
{% endif %}
        break;
{% endfor %}
    default:
        return DRV_ERROR_OUT_OF_RANGE;
    }
    return drv_transmit(display, (uint8_t)command, bits);
}
{% endif %}
