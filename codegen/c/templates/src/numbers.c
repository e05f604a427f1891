/* {{ marker }}. Numbers with all their options, and with no division. */
#include "{{ file }}_private.h"

#define IS_NEGATIVE 0x80u /* beside the caller's options */
#define HAS_DECIMALS 0x20u /* DRV_DECIMALS was given */

const readout_t FLASH drv_readouts[READOUTS] IN_FLASH = {
{% for readout in glass.readouts %}
    /* {{ readout.name | comment }}: digits {{ readout.digit_names | join(sep=" ") | comment }} */
    { {{ readout.digits }}, {{ readout.whole_digits }}, {{ readout.traits }}, { {{ readout.kinds | join(sep=", ") }} }, { {{ readout.marks | join(sep=", ") }} } }{% if not loop.last %},{% endif %}
{% endfor %}
};

static const uint32_t FLASH powers_of_ten[10] IN_FLASH = {
    1UL, 10UL, 100UL, 1000UL, 10000UL, 100000UL, 1000000UL, 10000000UL, 100000000UL, 1000000000UL
};

void drv_blank_line(line_t LOCAL *line)
{
{% if glass.glyph_bytes == 1 %}
    uint8_t index;

    for (index = 0; index != MOST_DIGITS; index++) {
        line->glyphs[index] = 0;
        line->marks[index] = 0;
    }
{% else %}
    unsigned index;

    for (index = 0; index != MOST_DIGITS * GLYPH_BYTES; index++) line->glyphs[index] = 0;
    for (index = 0; index != MOST_DIGITS; index++) line->marks[index] = 0;
{% endif %}
    line->has_sign = 0;
}

/* Gives 0 if there is no such digit, or it cannot make that numeral. */
uint8_t drv_set_numeral(line_t LOCAL *line, uint8_t digit, uint8_t numeral)
{
    const readout_t FLASH *readout = &drv_readouts[line->index];
{% if glass.glyph_bytes == 1 %}

    if (digit >= READ_8(readout->digits)) return 0;
    return line->glyphs[digit] = GLYPH_OF(readout, digit, numeral);
{% else %}
    uint8_t index, lit = 0;

    if (digit >= READ_8(readout->digits)) return 0;
    for (index = 0; index != GLYPH_BYTES; index++) {
        const uint8_t bits = GLYPH_OF(readout, digit, numeral * GLYPH_BYTES + index);
        line->glyphs[digit * GLYPH_BYTES + index] = bits;
        lit |= bits;
    }
    return lit;
{% endif %}
}

/*
 * Renders a magnitude whose last `scale` digits are decimals. It shows `decimals` of those, and at
 * most `kept` digits in all.
 */
static uint8_t try_number(line_t LOCAL *line, uint32_t rest, uint8_t scale, uint8_t decimals, uint8_t kept, uint8_t options) DRV_STACKED
{
    const readout_t FLASH *readout = &drv_readouts[line->index];
    const uint8_t traits = READ_8(readout->traits);
    const uint8_t whole = (uint8_t)(READ_8(readout->whole_digits) - line->taken);
    const uint8_t dropped = (uint8_t)(scale - decimals);
{% if glass.has_point_digits %}
    const uint8_t point_digit = decimals != 0 && (traits & POINT_TAKES_DIGIT);
{% endif %}
    uint8_t significant = 0, length, room = whole, first = line->taken;

    if (decimals > MOST_DIGITS) return DRV_ERROR_OVERFLOW;
    drv_blank_line(line);
    if (scale > decimals && dropped < 10 && !(options & DRV_TRUNCATE)) rest += READ_32(powers_of_ten[dropped]) >> 1;
    while (significant != 10 && rest >= READ_32(powers_of_ten[significant])) significant++;
    if (significant != 0) significant = (uint8_t)((uint8_t)(significant + decimals) > scale ? significant - dropped : 0);
    if (significant == 0) options &= (uint8_t)~IS_NEGATIVE;
    if ((options & IS_NEGATIVE) && (traits & MINUS_TAKES_DIGIT) && room != 0) room--;
{% if glass.has_point_digits %}
    if (point_digit && room != 0) room--;
{% endif %}

    /* Zeros fill up to the one before the point, unless that would fall on a half digit. */
    length = decimals;
    if (length < whole) length++;
    if (kept > significant) kept = significant;
    if (length < kept) length = kept;
    if (length < room) {
        if (options & DRV_ZERO_PADDED) length = room;
        else if (options & DRV_LEFT) first = (uint8_t)(first + room - length);
    }

{% if glass.has_point_digits %}
    if (point_digit) {
        if (!drv_set_numeral(line, (uint8_t)(first + decimals), NUMERAL_POINT)) return DRV_ERROR_OVERFLOW;
    } else if (decimals != 0) {
{% else %}
    if (decimals != 0) {
{% endif %}
        for (;; first--) {
            const uint8_t point = (uint8_t)(first + decimals);

            if (point < MOST_DIGITS && (READ_8(readout->marks[point]) & POINT_MARK)) {
                line->marks[point] = POINT_MARK;
                break;
            }
            if (first == line->taken) return decimals < whole ? DRV_ERROR_NO_SEPARATOR : DRV_ERROR_OVERFLOW;
        }
    }

    /* The minus goes on the first free digit, or else in the sign. */
    if ((options & IS_NEGATIVE)
        && !((traits & MINUS_TAKES_DIGIT) && drv_set_numeral(line, (uint8_t)(first + length{% if glass.has_point_digits %} + point_digit{% endif %}), NUMERAL_MINUS))) {
        if (!(traits & HAS_SIGN)) return DRV_ERROR_OVERFLOW;
        line->has_sign = 1;
    }

    {
        uint8_t place = length > significant ? length : significant;

        while (place != 0) {
            const uint8_t exponent = (uint8_t)(--place + dropped);
            uint8_t numeral = 0;

            if (place < significant && exponent < 10) {
                const uint32_t power = READ_32(powers_of_ten[exponent]);
                for (; rest >= power; rest -= power) numeral++;
            }
            if (place < length && !drv_set_numeral(line, (uint8_t)(first + place{% if glass.has_point_digits %} + (point_digit && place >= decimals){% endif %}), numeral)) {
                return DRV_ERROR_OVERFLOW;
            }
        }
    }
    return DRV_OK;
}

uint8_t drv_render_number(line_t LOCAL *line, int32_t value, uint8_t scale, unsigned options) DRV_STACKED
{
    uint8_t decimals = (options & HAS_DECIMALS) ? (uint8_t)(options >> 8) : scale;
    uint8_t flags = (uint8_t)(options & ~IS_NEGATIVE), kept = MOST_DIGITS + 1;
    uint32_t magnitude = (uint32_t)value;

    if (value < 0) {
        magnitude = ~magnitude + 1;
        flags |= IS_NEGATIVE;
    }
    for (;;) {
        const uint8_t error = try_number(line, magnitude, scale, decimals, kept, flags);

        if (error == DRV_OK) return DRV_OK;
        if ((flags & DRV_FIT) && decimals != 0) {
            decimals--;
        } else if ((flags & DRV_ROLL_OVER) && error == DRV_ERROR_OVERFLOW && kept > 1) {
            /* A minus or a point may take some of the whole digits, so this can repeat. */
            const uint8_t whole = (uint8_t)(READ_8(drv_readouts[line->index].whole_digits) - line->taken);
            if (--kept > whole) kept = whole;
        } else {
            return error;
        }
    }
}

/* Puts a line into the picture, or dashes after an error: half a value would be a wrong number. */
uint8_t drv_draw_line({{ type }} *display, line_t LOCAL *line, uint8_t error) DRV_STACKED
{
    if (error) {
        uint8_t digit;

        drv_blank_line(line);
        for (digit = 0; digit != MOST_DIGITS; digit++) drv_set_numeral(line, digit, NUMERAL_DASH);
    }
{% if glass.readouts | length == 1 %}
{% for write in glass.readouts[0].writes %}
{% include "write" %}
{% endfor %}
{% else %}
    switch (line->index) {
{% for readout in glass.readouts %}
    {% if loop.last %}default: /* {{ readout.id }} */{% else %}case {{ readout.id }}:{% endif %}
{% for write in readout.writes %}
{% for run in write.runs %}
        /* {{ run | comment }} */
{% endfor %}
        {{ write.statement }}
{% endfor %}
        break;
{% endfor %}
    }
{% endif %}
    RAISE(display, PICTURE_DIRTY);
    return error;
}

int drv_show_fixed({{ type }} *display, drv_readout_t readout, int32_t value, uint8_t decimals, unsigned options) DRV_STACKED
{
    line_t line;

    if ((unsigned)readout >= READOUTS) return DRV_ERROR_NO_SUCH_AREA;
    line.index = (uint8_t)readout;
    line.taken = 0;
    return drv_draw_line(display, &line, drv_render_number(&line, value, decimals, options));
}
