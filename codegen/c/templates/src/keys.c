/* {{ marker }}. From reads of the keys to presses, releases, long presses and repeats. */
#include "{{ file }}_private.h"

#if DRV_READS

{% if keys.codes %}
/* Each code that the chip reads as, with a key that it stands for. */
static const uint8_t FLASH codes[][2] IN_FLASH = {
{% for entry in keys.codes %}
    { {{ entry.code }}, {{ entry.key }} }{% if not loop.last %},{% endif %}
{% endfor %}
};

int drv_is_pressed(const {{ keys.type }} *keys, drv_key_t key) DRV_STACKED
{
    unsigned index;

    for (index = 0; index != sizeof codes / sizeof codes[0]; index++) {
        if (READ_8(codes[index][0]) == keys->bytes[0] && READ_8(codes[index][1]) == (unsigned)key) return 1;
    }
    return 0;
}
{% else %}
/* The number of each key's bit. */
static const uint8_t FLASH bit_numbers[DRV_KEY_COUNT] IN_FLASH = {
{% for key in keys.all %}
    {{ key.number }}{% if not loop.last %},{% endif %} /* {{ key.name }} */
{% endfor %}
};

int drv_is_pressed(const {{ keys.type }} *keys, drv_key_t key) DRV_STACKED
{
    uint8_t number;

    if ((unsigned)key >= DRV_KEY_COUNT) return 0;
    number = READ_8(bit_numbers[key]);
    return keys->bytes[number >> 3] >> (number & 7) & 1;
}
{% endif %}

/* The states of a place in `held`. */
enum { UNUSED, HELD, HELD_LONG };

void drv_events_init(drv_events_t *events) DRV_STACKED
{
    uint8_t place;

    events->long_press_ms = 800;
    events->repeat_ms = 200;
    events->debounce_ms = 25;
    for (place = 0; place != DRV_MOST_KEYS; place++) events->held[place].state = UNUSED;
}

/* Follows a key that is held, and gives whether that makes an event. */
static uint8_t follow(drv_events_t *events, uint8_t place, uint32_t now_ms, const {{ keys.type }} *keys, drv_event_t *event) DRV_STACKED
{
    const uint8_t is_long = events->held[place].state == HELD_LONG;

    event->key = events->held[place].key;
    if (!drv_is_pressed(keys, event->key)) {
        if (now_ms - events->held[place].seen_ms < events->debounce_ms) return 0;
        events->held[place].state = UNUSED;
        event->kind = DRV_RELEASE;
        return 1;
    }
    events->held[place].seen_ms = now_ms;
    if (now_ms - events->held[place].told_ms < (is_long ? events->repeat_ms : events->long_press_ms)) return 0;
    events->held[place].told_ms = now_ms;
    events->held[place].state = HELD_LONG;
    event->kind = is_long ? DRV_REPEAT : DRV_LONG_PRESS;
    return 1;
}

/* Starts to follow a key, and gives whether it is a new one for which there was room. */
static uint8_t take_up(drv_events_t *events, drv_key_t key, uint32_t now_ms) DRV_STACKED
{
    uint8_t place, unused = DRV_MOST_KEYS;

    for (place = DRV_MOST_KEYS; place-- != 0;) {
        if (events->held[place].state == UNUSED) unused = place;
        else if (events->held[place].key == key) return 0;
    }
    if (unused == DRV_MOST_KEYS) return 0;
    events->held[unused].state = HELD;
    events->held[unused].key = key;
    events->held[unused].seen_ms = now_ms;
    events->held[unused].told_ms = now_ms;
    return 1;
}

uint8_t drv_events_update(drv_events_t *events, uint32_t now_ms, const {{ keys.type }} *keys,
    drv_event_t found[DRV_MOST_EVENTS]) DRV_STACKED
{
    uint8_t count = 0, place;
    unsigned key;

    for (place = 0; place != DRV_MOST_KEYS; place++) {
        if (events->held[place].state != UNUSED && follow(events, place, now_ms, keys, &found[count])) count++;
    }
    for (key = 0; key != DRV_KEY_COUNT; key++) {
        if (!drv_is_pressed(keys, (drv_key_t)key) || !take_up(events, (drv_key_t)key, now_ms)) continue;
        found[count].kind = DRV_PRESS;
        found[count++].key = (drv_key_t)key;
    }
    return count;
}

int drv_events_are_idle(const drv_events_t *events) DRV_STACKED
{
    uint8_t place;

    for (place = 0; place != DRV_MOST_KEYS; place++) {
        if (events->held[place].state != UNUSED) return 0;
    }
    return 1;
}

#endif
