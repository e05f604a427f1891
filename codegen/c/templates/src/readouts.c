/* {{ marker }}. The numerals, and plain integers on the readouts. */
#include "{{ file }}_private.h"

/* For each kind of digit, the glyph of each numeral{% if glass.glyph_bytes > 1 %}, low byte first{% endif %}. It is blank if the digit cannot make it. */
const uint8_t FLASH drv_numerals[{{ glass.kinds | length }}][19 * GLYPH_BYTES] IN_FLASH = {
{% for kind in glass.kinds %}
    {
        {{ kind.doc | note(indent=8) }}
{% for numeral in kind.numerals %}
        {{ numeral.bytes }}{% if not loop.last %},{% endif %} /* {{ numeral.doc | comment }} */
{% endfor %}
    }{% if not loop.last %},{% endif %}
{% endfor %}
};

{% if glass.has_integers %}
/* Small cores have no division and a slow multiplication, so plain integers do without both. */
#define TAKE_NUMERAL(rest, power) for (numeral = 0; (rest) >= (power); numeral++) (rest) -= (power)
#define TIMES_TEN(number) (((number) + ((number) << 2)) << 1)

{% endif %}
{% for readout in glass.readouts %}
{% if not loop.first %}

{% endif %}
{% if readout.integers %}
{% include "integer.c" %}
{% else %}
int {{ readout.function }}({{ type }} *display, int32_t value)
{
    return drv_show_fixed(display, {{ readout.id }}, value, {{ readout.decimals }}, 0);
}
{% if readout.decimals %}

int {{ readout.fit }}({{ type }} *display, int32_t value)
{
    return drv_show_fixed(display, {{ readout.id }}, value, {{ readout.decimals }}, DRV_FIT);
}
{% endif %}
{% endif %}
{% endfor %}
