{# One readout's integers, with all that is known of it as constants. #}
{% set integers = readout.integers %}
{% set is_wide = integers.type == "uint32_t" %}
{% set rest_type = integers.type | replace(from="uint", to="uint_fast") %}
{% if readout.decimals %}
/* If it `may_round`, it drops as few decimals as it takes for the value to fit. */
static int {{ readout.integer }}({{ type }} *display, int32_t value, uint8_t may_round)
{% else %}
int {{ readout.function }}({{ type }} *display, int32_t value)
{% endif %}
{
    uint8_t glyphs[{{ readout.digits }}] = { 0 }, minus = 0, {% if readout.decimals %}decimals = 0, {% endif %}error = DRV_OK;
    uint32_t magnitude = (uint32_t)value;

    if (value < 0) {
        minus = 1;
        magnitude = 0 - magnitude;
    }
{% if readout.decimals %}
{% for try in integers.tries %}
    {% if not loop.first %}} else {% endif %}if ({% if try.decimals != readout.decimals %}may_round && {% endif %}magnitude < {% if try.negative_limit == try.limit %}{{ try.limit }}{% else %}(minus ? {{ try.negative_limit }} : {{ try.limit }}){% endif %}) {
{% if try.may_round_to_zero %}
        if (magnitude < {{ try.half }}) minus = 0;
{% endif %}
{% if try.decimals != readout.decimals %}
        magnitude += {{ try.half }};
{% endif %}
{% if try.decimals %}
        decimals = {{ try.decimals }};
{% endif %}
{% endfor %}
    } else {
        error = DRV_ERROR_OVERFLOW;
    }
    if (!error) {
{% else %}
    if (magnitude >= {{ integers.limit }}) {
        error = DRV_ERROR_OVERFLOW;
    } else {
{% endif %}
        {{ rest_type }} rest = ({{ rest_type }})magnitude;
{% if is_wide and readout.decimals < 4 %}
        uint_fast16_t low; /* the rest, once it is below 10000 */
{% endif %}
        uint_fast8_t numeral;

{% if readout.decimals %}
        /* This way, a digit stands for the same power of ten wherever the point is. */
{% if readout.decimals == 1 %}
        if (decimals != 0) rest = ({{ rest_type }})TIMES_TEN(rest);
{% else %}
        for (numeral = decimals; numeral != 0; numeral--) rest = ({{ rest_type }})TIMES_TEN(rest);
{% endif %}
{% endif %}
{% for digit in integers.digits %}
{% if is_wide and digit.power == "1000" %}
        low = (uint_fast16_t)rest;
{% endif %}
{% set rest = "low" if is_wide and digit.is_narrow else "rest" %}
{% set glyph = "glyphs[" ~ digit.index ~ "]" %}
{% if digit.only_one %}
        if ({{ rest }} >= {{ digit.power }}) {
            {{ rest }} -= {{ digit.power }};
            {{ glyph }} = {{ digit.only_one }}; /* the leading 1 */
        }
{% else %}
{% if digit.power == "1" %}
        numeral = (uint_fast8_t){{ rest }};
{% else %}
        TAKE_NUMERAL({{ rest }}, {{ digit.power }});
{% endif %}
{% set is_always = digit.index == 0 and digit.is_whole %}
        {% if not is_always %}if (numeral != 0{% if not loop.first %} || glyphs[{{ digit.index + 1 }}] != 0{% endif %}{% if digit.is_whole and digit.index <= readout.decimals %} || decimals > {{ digit.index - 1 }}{% endif %}) {% endif %}{{ glyph }} = READ_8(drv_numerals[{{ digit.kind }}][numeral]);
{% if digit.has_gaps %}
        if ({{ glyph }} == 0{% if not is_always %} && {% if loop.first %}numeral != 0{% else %}(numeral != 0 || glyphs[{{ digit.index + 1 }}] != 0){% endif %}{% endif %}) error = DRV_ERROR_OVERFLOW; /* It lacks some numerals. */
{% endif %}
{% endif %}
{% endfor %}
{% if integers.minuses %}
        if (minus) {
            /* It takes the first free digit{% if readout.has_sign %}, or else the sign{% endif %}. */
{% if readout.has_sign %}
            minus = 0;
{% endif %}
{% for minus in integers.minuses %}
            {% if not loop.first %}else {% endif %}if (glyphs[{{ minus.index }}] == 0) glyphs[{{ minus.index }}] = {{ minus.glyph }};
{% endfor %}
{% if readout.has_sign %}
            else minus = 1;
{% elif not readout.decimals %}
            else error = DRV_ERROR_OVERFLOW;
{% endif %}
        }
{% elif not readout.has_sign and not readout.decimals %}
        if (minus) error = DRV_ERROR_OVERFLOW;
{% endif %}
    }
    if (error) {
        /* Dashes. */
{% for digit in integers.digits %}
{% if digit.dash != "0x00" or integers.fails_late %}
        glyphs[{{ digit.index }}] = {{ digit.dash }};
{% endif %}
{% endfor %}
{% if readout.has_sign %}
        minus = 0;
{% endif %}
    }
    PREFER_OFFSETS(display);
{% for write in readout.integer_writes %}
{% include "write" %}
{% endfor %}
    RAISE(display, PICTURE_DIRTY);
    return error;
}
{% if readout.decimals %}

int {{ readout.function }}({{ type }} *display, int32_t value)
{
    return {{ readout.integer }}(display, value, 0);
}

int {{ readout.fit }}({{ type }} *display, int32_t value)
{
    return {{ readout.integer }}(display, value, 1);
}
{% endif %}
