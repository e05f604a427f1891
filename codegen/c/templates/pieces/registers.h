
/* ---- Reading registers{% if keys %} and keys{% endif %} ---- */
#if DRV_READS
{% for register in registers %}

{{ register.doc | doc }}
typedef struct {
    uint8_t bytes[{{ register.bytes }}];
} {{ register.type }};

/** Reads that register.{% if awake %} In standby it gives DRV_ERROR_ASLEEP.{% endif %} */
int {{ register.function }}({{ type }} *display, {{ register.type }} *answer) DRV_STACKED;
{% for field in register.fields %}
{% if field.choice %}
{% set choice = field.choice %}

{% include "enum" %}
{% endif %}

{{ field.doc | doc }}
#define {{ field.name }}(answer) ({{ field.value }})
{% endfor %}
{% endfor %}
{% if keys %}

/** The keys, by the datasheet's names{% if keys.named %} and then by the glass's{% endif %}. */
typedef enum {
{% for key in keys.all %}
    {{ key.name }},
{% endfor %}
    DRV_KEY_COUNT{% for key in keys.named %},
    {{ key.name }} = {{ key.is }}{% endfor %}
} drv_key_t;

/** Whether a read shows this key as pressed. */
int drv_is_pressed(const {{ keys.type }} *keys, drv_key_t key) DRV_STACKED;

typedef enum {
    DRV_PRESS, /* The key went down. One DRV_RELEASE follows. */
    DRV_LONG_PRESS, /* It has been down for the time of a long press. */
    DRV_REPEAT, /* It is still down, another interval later. */
    DRV_RELEASE /* Reads no longer show it. */
} drv_event_kind_t;

typedef struct {
    drv_event_kind_t kind;
    drv_key_t key;
} drv_event_t;

/** How many keys are followed at once, and how many events one update can give. */
#define DRV_MOST_KEYS 4
#define DRV_MOST_EVENTS 8

/** Turns reads of the keys into events. You may change the three times after drv_events_init. */
typedef struct {
    uint16_t long_press_ms;
    uint16_t repeat_ms;
    uint16_t debounce_ms; /* how long reads must miss a key before it counts as released */
    struct {
        uint8_t state;
        drv_key_t key;
        uint32_t seen_ms; /* when a read last showed it */
        uint32_t told_ms; /* when it last gave an event */
    } held[DRV_MOST_KEYS];
} drv_events_t;

/** Starts with no key down, a long press after 800 ms, a repeat every 200 ms and a debounce of 25 ms. */
void drv_events_init(drv_events_t *events) DRV_STACKED;

/**
 * Takes a read, puts what has happened into `found`, and gives how many events that is. `now_ms` may
 * start anywhere, and may wrap round. If a read fails, leave this call out.
 */
uint8_t drv_events_update(drv_events_t *events, uint32_t now_ms, const {{ keys.type }} *keys,
    drv_event_t found[DRV_MOST_EVENTS]) DRV_STACKED;

/** Whether every key has been released. Until then, keep reading. */
int drv_events_are_idle(const drv_events_t *events) DRV_STACKED;
{% endif %}

#endif
