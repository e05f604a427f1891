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

{% if glass.integers %}
/* Plain integers need no more than this, so firmware that shows nothing else is small and quick. */
typedef uint{{ glass.integers.bits }}_t magnitude_t;
#define TOO_LARGE {{ glass.integers.too_large }} /* for every readout */
#define LAST_DIGIT(number, tenth) ((uint8_t)((uint8_t)((uint8_t)(number) - (uint8_t)(tenth) * 10) & 0x0F))

{% if glass.integers.bits == 16 %}
#if defined(__AVR__) || defined(__SDCC) || defined(__C51__)
#define TENTH(number) ((magnitude_t)((number) / 10u))
#else
/* Small 32-bit cores cannot divide. 0xCCCD is a tenth of 1 << 19, rounded up. */
#define TENTH(number) ((magnitude_t)((number) * (uint32_t)0xCCCD >> 19))
#endif
{% else %}
#define TENTH(number) tenth(number)

/* Small cores cannot divide. In binary, 0.8 is 0.1100 repeating, and truncation may leave it 1 too low. */
static magnitude_t tenth(magnitude_t number)
{
    magnitude_t quotient = (number >> 1) + (number >> 2);

    quotient += quotient >> 4;
    quotient += quotient >> 8;
    quotient += quotient >> 16;
    quotient >>= 3;
    if ((uint8_t)((uint8_t)number - (uint8_t)quotient * 10) > 9) quotient++;
    return quotient;
}
{% endif %}

{% endif %}
{% for readout in glass.readouts %}
{% if not loop.first %}

{% endif %}
{% if glass.integers %}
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
