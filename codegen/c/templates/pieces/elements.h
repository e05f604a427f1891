
/* ---- The glass. These draw in memory only, and drv_flush sends the result. ---- */
{% if glass.readouts %}

/* Options of a number or of text. Join them with |, or give 0 for none. */
#define DRV_LEFT 0x01u /**< Keeps to the left end, as far as the glass has a point for it. */
#define DRV_ZERO_PADDED 0x02u /**< Fills the readout with zeros, which go after the sign. */
#define DRV_FIT 0x04u /**< Drops as few decimals as it takes for the number to fit. */
#define DRV_TRUNCATE 0x08u /**< Cuts off the decimals that are not shown, instead of rounding. */
#define DRV_ROLL_OVER 0x10u /**< Keeps the low digits of a number that is too large. */
#define DRV_DECIMALS(count) ((unsigned)(count) << 8 | 0x20u) /**< Shows so many decimals. */

typedef enum {
{% for readout in glass.readouts %}
    {{ readout.id }}{% if not loop.last %},{% endif %}
{% endfor %}
} drv_readout_t;

/*
 * Each readout has these under its own name below. If a value cannot be shown, the readout shows
 * dashes and the call gives the reason. Text is UTF-8, and a point or colon in it takes no digit.
 */

/** Shows `value` with its last `decimals` digits after the point: 2340 and 2 is 23.40. */
int drv_show_fixed({{ type }} *display, drv_readout_t readout, int32_t value, uint8_t decimals, unsigned options) DRV_STACKED;

/** The same with text right after it, such as a unit. */
int drv_show_suffixed({{ type }} *display, drv_readout_t readout, int32_t value, uint8_t decimals, unsigned options,
    const char *suffix) DRV_STACKED;

/** Shows `value` in hexadecimal. It heeds DRV_LEFT and DRV_ZERO_PADDED. */
int drv_show_hex({{ type }} *display, drv_readout_t readout, uint32_t value, unsigned options) DRV_STACKED;

/** Shows text. It heeds DRV_LEFT. */
int drv_show_text({{ type }} *display, drv_readout_t readout, const char *text, unsigned options) DRV_STACKED;

/** Shows as much as fits, from the text's digit `first` on. Count that up to scroll. */
int drv_show_window({{ type }} *display, drv_readout_t readout, const char *text, uint16_t first) DRV_STACKED;

/** Shows a character, by its Unicode number, on one digit, counted from 0 on the left. The rest stays. */
int drv_show_digit({{ type }} *display, drv_readout_t readout, uint8_t index, uint16_t character) DRV_STACKED;

/** Shows dashes, as for a reading that is missing. */
int drv_show_dashes({{ type }} *display, drv_readout_t readout) DRV_STACKED;
{% endif %}
{% for element in glass.elements %}

{% if element.kind == "readout" %}
{{ element.doc | doc }}
int {{ element.function }}({{ type }} *display, int32_t value);
{% if element.decimals %}
int {{ element.fit }}({{ type }} *display, int32_t value); /**< The same, as with DRV_FIT. */
{% endif %}
#define {{ element.text }}(display, text) drv_show_text(display, {{ element.id }}, text, 0)
#define {{ element.fixed }}(display, value, decimals, options) \
    drv_show_fixed(display, {{ element.id }}, value, decimals, options)
#define {{ element.suffixed }}(display, value, decimals, options, suffix) \
    drv_show_suffixed(display, {{ element.id }}, value, decimals, options, suffix)
#define {{ element.hex }}(display, value, options) drv_show_hex(display, {{ element.id }}, value, options)
#define {{ element.aligned }}(display, text, options) drv_show_text(display, {{ element.id }}, text, options)
#define {{ element.window }}(display, text, first) drv_show_window(display, {{ element.id }}, text, first)
#define {{ element.digit }}(display, index, character) drv_show_digit(display, {{ element.id }}, index, character)
#define {{ element.dashes }}(display) drv_show_dashes(display, {{ element.id }})
{% elif element.kind == "icon" %}
{{ element.doc | doc }}
void {{ element.function }}({{ type }} *display, int on);
{% elif element.kind == "choice" %}
{% set choice = element.choice %}
{% include "enum" %}

{{ element.doc | doc }}
int {{ element.function }}({{ type }} *display, {{ choice.type }} value);
{% elif element.kind == "bars" %}
{{ element.doc | doc }}
int {{ element.function }}({{ type }} *display, int level);
{% else %}
#define {{ element.width_name }} {{ element.width }}
#define {{ element.height_name }} {{ element.height }}

{{ element.doc | doc }}
int {{ element.function }}({{ type }} *display, int x, int y, int on) DRV_STACKED;

/** Whether a pixel is on. One outside the grid is off. */
int {{ element.get }}(const {{ type }} *display, int x, int y) DRV_STACKED;
{% endif %}
{% endfor %}

/** A whole element, or a single label of the pin table. A label's number has its position in the picture. */
typedef enum {
{% for element in glass.elements %}
    {{ element.area }},
{% endfor %}
{% for label in glass.labels %}
    {{ label.name }} = 0x4000 + {{ label.position }}{% if not loop.last %},{% endif %} /* {{ label.outputs | comment }} */
{% endfor %}
} drv_area_t;

/** Turns an area on or off. */
int drv_light({{ type }} *display, drv_area_t area, int on) DRV_STACKED;

/** Blanks an area, or else leaves it as drawn. To blink, draw it and call this with a `blank` that alternates. */
int drv_blank_if({{ type }} *display, drv_area_t area, int blank) DRV_STACKED;
{% if glass.readouts %}

/** A part of a digit. The separator after a digit goes by its character, such as '.' or ':'. */
enum {
    DRV_SEGMENTS = 0, /* all of them */
    DRV_SIGN = 1{% for segment in glass.segments %},
    {{ segment }} = {{ loop.index + 2 }}{% endfor %}
};

/** drv_light for a part of `count` digits of a readout, counted from 0 on the left. */
int drv_light_digits({{ type }} *display, drv_area_t area, uint8_t first, uint8_t count, uint8_t part, int on) DRV_STACKED;

/** drv_blank_if for the same. */
int drv_blank_digits_if({{ type }} *display, drv_area_t area, uint8_t first, uint8_t count, uint8_t part, int blank) DRV_STACKED;
{% endif %}
