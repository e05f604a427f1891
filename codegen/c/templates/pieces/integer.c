{# One readout's integers, with all that is known of it as constants. #}
{% if readout.decimals %}
/* It drops decimals until the value fits, but keeps at least `fewest`. */
static int {{ readout.integer }}({{ type }} *display, int32_t value, uint8_t fewest)
{% else %}
int {{ readout.function }}({{ type }} *display, int32_t value){% if glass.integers and glass.integers.bits == 32 and not readout.decimals %} DRV_STACKED{% endif %}
{% endif %}
{
    uint8_t glyphs[{{ readout.digits }}], minus, error{% if readout.decimals %}, decimals = {{ readout.decimals }}{% endif %};
    uint_fast8_t digit;
    const uint8_t is_negative = value < 0;
    magnitude_t {% if readout.decimals %}magnitude, {% endif %}rest = TOO_LARGE;

    if (is_negative) value = ~value;
    if ((uint32_t)value < TOO_LARGE) rest = (magnitude_t)((magnitude_t)value + is_negative);
{% if readout.decimals %}
    for (magnitude = rest;; decimals--) {
        minus = rest != 0 ? is_negative : 0;
{% else %}
    {
        minus = is_negative;
{% endif %}
        error = DRV_OK;
        for (digit = 0; digit != {{ readout.digits }}; digit++) {
            const uint8_t FLASH *numerals = drv_numerals[{{ readout.kind_of_digit }}];
            uint8_t glyph = 0;

            /* Zeros fill up to the one before the point, unless that would fall on a half digit. */
            if (rest != 0{% if readout.whole_digits %} || {% if not readout.decimals %}digit == 0{% elif readout.decimals < readout.whole_digits %}digit <= decimals{% else %}(digit <= decimals && digit != {{ readout.whole_digits }}){% endif %}{% endif %}) {
                const uint8_t low_byte = (uint8_t)rest;

                rest = TENTH(rest);
                glyph = READ_8(numerals[LAST_DIGIT(low_byte, rest)]);
                if (glyph == 0) error = DRV_ERROR_OVERFLOW;
{% if readout.minus_takes_digit %}
            } else if (minus == 1) {
                /* Only the first free digit may take the minus. */
                glyph = READ_8(numerals[NUMERAL_MINUS]);
                minus = glyph != 0 ? 0 : 2;
{% endif %}
            }
            glyphs[digit] = glyph;
        }
        if (rest != 0{% if not readout.has_sign %} || minus != 0{% endif %}) error = DRV_ERROR_OVERFLOW;
{% if readout.decimals %}
{% for decimals in readout.missing_points %}
        if (decimals == {{ decimals }}) error = DRV_ERROR_OVERFLOW; /* The glass has no point there. */
{% endfor %}
        if (!error || decimals == fewest) break;
        rest = TENTH(magnitude);
        digit = LAST_DIGIT(magnitude, rest);
        magnitude = rest;
        if (digit >= 5) rest++;
{% endif %}
    }
    if (error) {
        for (digit = 0; digit != {{ readout.digits }}; digit++) glyphs[digit] = READ_8(drv_numerals[{{ readout.kind_of_digit }}][NUMERAL_DASH]);
{% if readout.has_sign %}
        minus = 0;
{% endif %}
{% if readout.decimals %}
        decimals = 0;
{% endif %}
    }
{% for write in readout.integer_writes %}
{% for run in write.runs %}
    /* {{ run | comment }} */
{% endfor %}
    {{ write.statement }}
{% endfor %}
    RAISE(display, PICTURE_DIRTY);
    return error;
}
{% if readout.decimals %}

int {{ readout.function }}({{ type }} *display, int32_t value)
{
    return {{ readout.integer }}(display, value, {{ readout.decimals }});
}

int {{ readout.fit }}({{ type }} *display, int32_t value)
{
    return {{ readout.integer }}(display, value, 0);
}
{% endif %}
