/* {{ marker }}. Text and hexadecimal on the readouts, and their fonts. */
#include "{{ file }}_private.h"

#define NO_CHARACTER 0xFFFFu

/* The characters that take no digit on each readout, in the order of their marks. */
static const uint8_t FLASH separators[READOUTS][{{ glass.most_separators }}] IN_FLASH = {
{% for readout in glass.readouts %}
    { {{ readout.separators | join(sep=", ") }} }{% if not loop.last %},{% endif %} /* {{ readout.name | comment }} */
{% endfor %}
};

/* Each character that a kind of digit can make, with its glyph. */
static const struct {
    uint16_t character;
    uint8_t glyph[GLYPH_BYTES];
} FLASH font[] IN_FLASH = {
{% for kind in glass.kinds %}
    {{ kind.doc | note(indent=4) }}
{% for entry in kind.font %}
    { {{ entry.character }}, { {{ entry.bytes }} } }, /* {{ entry.doc | comment }} */
{% endfor %}
{% endfor %}
    { ' ', { 0 } }
};

/* Where each kind's entries start, and where the last kind's end. */
static const uint16_t FLASH font_starts[] IN_FLASH = { {{ glass.font_starts | join(sep=", ") }} };
#define BLANK_ENTRY {{ glass.font_starts | last }}u

/* The characters of a text from the left, and the separators after each. One more may be a sign. */
typedef struct {
    uint8_t length;
    uint16_t characters[MOST_DIGITS + 1];
    uint8_t marks[MOST_DIGITS + 1];
} row_t;

static uint8_t begin_line(line_t LOCAL *line, drv_readout_t readout) DRV_STACKED
{
    line->index = (uint8_t)readout;
    line->taken = 0;
    drv_blank_line(line);
    return (unsigned)readout < READOUTS;
}

/* Takes a character off the text. A byte that starts no UTF-8 stands for itself, as in Latin-1. */
static uint16_t next_character(const char **text) DRV_STACKED
{
    const uint8_t *bytes = (const uint8_t *)*text;
    uint16_t character = bytes[0];
    uint8_t length = 1;

    if (character >= 0xC2 && (bytes[1] & 0xC0) == 0x80) {
        character &= character >= 0xE0 ? 0x0F : 0x1F;
        for (; length != 4 && (bytes[length] & 0xC0) == 0x80; length++) {
            character = (uint16_t)((unsigned)character << 6 | (bytes[length] & 0x3Fu));
        }
    }
    *text += length;
    return length == 4 ? NO_CHARACTER : character;
}

/* A separator's mark, or 0 for a character that takes a digit. */
static uint8_t mark_of(const line_t LOCAL *line, uint16_t character) DRV_STACKED
{
    uint8_t index;

    for (index = 0; index != {{ glass.most_separators }}; index++) {
        if (READ_8(separators[line->index][index]) == character) return (uint8_t)(1u << index);
    }
    return 0;
}

/* A character's entry in a digit's font, or else that of the other letter case, or NO_CHARACTER. */
static uint16_t find_glyph(const line_t LOCAL *line, uint8_t digit, uint16_t character) DRV_STACKED
{
    const uint8_t kind = READ_8(drv_readouts[line->index].kinds[digit]);
    const uint8_t is_letter = (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    uint16_t entry, found = character == ' ' ? BLANK_ENTRY : NO_CHARACTER;

    for (entry = READ_16(font_starts[kind]); entry != READ_16(font_starts[kind + 1]); entry++) {
        const uint16_t known = READ_16(font[entry].character);

        if (known == character) return entry;
        if (is_letter && (known ^ character) == 0x20) found = entry;
    }
    return found;
}

static uint8_t set_character(line_t LOCAL *line, uint8_t digit, uint16_t character) DRV_STACKED
{
    const uint16_t entry = find_glyph(line, digit, character);
    uint8_t index;

    if (entry == NO_CHARACTER) return 0;
    for (index = 0; index != GLYPH_BYTES; index++) line->glyphs[digit * GLYPH_BYTES + index] = READ_8(font[entry].glyph[index]);
    return 1;
}

static uint8_t is_lit(const line_t LOCAL *line, uint8_t digit) DRV_STACKED
{
    uint8_t index, lit = 0;

    for (index = 0; index != GLYPH_BYTES; index++) lit |= line->glyphs[digit * GLYPH_BYTES + index];
    return lit;
}

/* Collects the characters up to `end`, or all with a null `end`. Their digits depend on how many there are. */
static uint8_t collect(const line_t LOCAL *line, row_t LOCAL *row, const char *text, const char *end, uint8_t is_left) DRV_STACKED
{
    row->length = 0;
    while (*text != '\0' && text != end) {
        uint16_t character = next_character(&text);
        uint8_t mark;

        if (character == 0x2212) character = '-';
        if (row->length == 0 && character == ' ' && !is_left) continue;
        mark = row->length == 0 && character == '-' ? 0 : mark_of(line, character);
        /* A separator belongs to the character before it, and takes a blank digit if it has none. */
        if (mark == 0 || row->length == 0 || (row->marks[row->length - 1] & mark)) {
            if (row->length == MOST_DIGITS + 1) return DRV_ERROR_OVERFLOW;
            row->characters[row->length] = mark ? ' ' : character;
            row->marks[row->length++] = 0;
        }
        row->marks[row->length - 1] |= mark;
    }
    return DRV_OK;
}

/* Whether the bare minus that starts the row is a number's, and belongs in the glass's sign. */
static uint8_t starts_with_sign(const line_t LOCAL *line, const row_t LOCAL *row) DRV_STACKED
{
    const readout_t FLASH *readout = &drv_readouts[line->index];
    const uint8_t traits = READ_8(readout->traits);
    const uint16_t second = row->characters[1];

    if (!(traits & HAS_SIGN) || (second != ' ' && (second < '0' || second > '9'))) return 0;
    return !(traits & MINUS_TAKES_DIGIT) || row->length > READ_8(readout->whole_digits)
        || find_glyph(line, (uint8_t)(row->length - 1), '-') == NO_CHARACTER;
}

/* A window has no sign, and leaves out a missing separator unless a character follows it. */
static uint8_t render_text(line_t LOCAL *line, const char *text, const char *window_end, uint8_t is_left) DRV_STACKED
{
    const readout_t FLASH *readout = &drv_readouts[line->index];
    const uint8_t whole = READ_8(readout->whole_digits);
    uint8_t start = 0, first = 0, has_point_after_half = 0, index, digit;
    row_t row;

    if (collect(line, &row, text, window_end, is_left)) return DRV_ERROR_OVERFLOW;
    for (index = 0; index + whole < row.length; index++) has_point_after_half |= row.marks[index] & POINT_MARK;
    if (row.length > 1 && row.characters[0] == '-' && row.marks[0] == 0) {
        if (!window_end && starts_with_sign(line, &row)) {
            line->has_sign = start = 1;
        } else if (row.characters[1] == '0' && row.length == whole + 2 && has_point_after_half) {
            /* On a half digit, the 0 of -0.5 gives way to the minus. */
            row.characters[1] = '-';
            start = 1;
        }
    }
    if (row.length - start > READ_8(readout->digits)) return DRV_ERROR_OVERFLOW;
    if (is_left && row.length - start < whole) first = (uint8_t)(whole - (row.length - start));

    for (index = row.length, digit = first; index != start; digit++) {
        const uint16_t character = row.characters[--index];

        line->marks[digit] = row.marks[index];
        if (set_character(line, digit, character)) continue;
        if (digit < whole) return DRV_ERROR_NO_GLYPH;
        /* As on any meter, a half digit leaves out the 0 of 0.5, and the minus of -.5 goes in the sign. */
        if (character == '-' && (READ_8(readout->traits) & HAS_SIGN)) line->has_sign = 1;
        else if (character != '0' || !has_point_after_half) return DRV_ERROR_OVERFLOW;
    }
    for (digit = 0; digit != MOST_DIGITS; digit++) {
        const uint8_t is_missing = (line->marks[digit] & ~READ_8(readout->marks[digit])) != 0;

        if (is_missing && (!window_end || (digit != 0 && is_lit(line, (uint8_t)(digit - 1))))) return DRV_ERROR_NO_SEPARATOR;
    }
    return DRV_OK;
}

/* The rest of the text after so many digits' worth of it. */
static const char *skip_digits(const line_t LOCAL *line, const char *text, uint16_t count) DRV_STACKED
{
    for (; count != 0 && *text != '\0'; count--) {
        uint8_t marks = mark_of(line, next_character(&text));

        while (*text != '\0') {
            const char *after = text;
            const uint8_t mark = mark_of(line, next_character(&after));

            if (mark == 0 || (marks & mark)) break;
            marks |= mark;
            text = after;
        }
    }
    return text;
}

static uint8_t render_suffixed(line_t LOCAL *line, int32_t value, uint8_t decimals, unsigned options, const char *suffix) DRV_STACKED
{
    const readout_t FLASH *readout = &drv_readouts[line->index];
    const char *rest = suffix;
    uint8_t error, digit;

    while (*rest != '\0') {
        if (!mark_of(line, next_character(&rest)) && ++line->taken >= READ_8(readout->whole_digits)) return DRV_ERROR_OVERFLOW;
    }
    error = drv_render_number(line, value, decimals, options);
    if (error) return error;
    for (digit = 0; digit != MOST_DIGITS && !is_lit(line, digit);) digit++;
    if (digit == MOST_DIGITS) digit = line->taken;
    while (*suffix != '\0') {
        const uint16_t character = next_character(&suffix);
        const uint8_t mark = mark_of(line, character);

        if (mark == 0) {
            if (!set_character(line, --digit, character)) return DRV_ERROR_NO_GLYPH;
        } else {
            if (!(READ_8(readout->marks[digit]) & mark)) return DRV_ERROR_NO_SEPARATOR;
            line->marks[digit] |= mark;
        }
    }
    return DRV_OK;
}

static uint8_t render_hex(line_t LOCAL *line, uint32_t value, unsigned options) DRV_STACKED
{
    const uint8_t whole = READ_8(drv_readouts[line->index].whole_digits);
    uint8_t length = 0, first = 0, place;
    uint32_t rest;

    for (rest = value; rest != 0; rest >>= 4) length++;
    if (length == 0 && whole != 0) length = 1;
    if (length < whole && (options & DRV_ZERO_PADDED)) length = whole;
    if (length < whole && (options & DRV_LEFT)) first = (uint8_t)(whole - length);
    for (place = 0; place != length; place++, value >>= 4) {
        if (drv_set_numeral(line, (uint8_t)(first + place), (uint8_t)(value & 0x0F))) continue;
        return length <= whole ? DRV_ERROR_NO_GLYPH : DRV_ERROR_OVERFLOW;
    }
    return DRV_OK;
}

int drv_show_text({{ type }} *display, drv_readout_t readout, const char *text, unsigned options) DRV_STACKED
{
    line_t line;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    return drv_draw_line(display, &line, render_text(&line, text, 0, (uint8_t)(options & DRV_LEFT)));
}

int drv_show_window({{ type }} *display, drv_readout_t readout, const char *text, uint16_t first) DRV_STACKED
{
    line_t line;
    uint8_t whole;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    whole = READ_8(drv_readouts[readout].whole_digits);
    text = skip_digits(&line, text, first);
    return drv_draw_line(display, &line, render_text(&line, text, skip_digits(&line, text, whole ? whole : 1), 1));
}

int drv_show_suffixed({{ type }} *display, drv_readout_t readout, int32_t value, uint8_t decimals, unsigned options,
    const char *suffix) DRV_STACKED
{
    line_t line;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    return drv_draw_line(display, &line, render_suffixed(&line, value, decimals, options, suffix));
}

int drv_show_hex({{ type }} *display, drv_readout_t readout, uint32_t value, unsigned options) DRV_STACKED
{
    line_t line;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    return drv_draw_line(display, &line, render_hex(&line, value, options));
}

int drv_show_dashes({{ type }} *display, drv_readout_t readout) DRV_STACKED
{
    line_t line;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    drv_draw_line(display, &line, DRV_ERROR_OVERFLOW);
    return DRV_OK;
}

int drv_show_digit({{ type }} *display, drv_readout_t readout, uint8_t index, uint16_t character) DRV_STACKED
{
    uint8_t other[PICTURE_BYTES], digits, error;
    line_t line;
    index_t byte;

    if (!begin_line(&line, readout)) return DRV_ERROR_NO_SUCH_AREA;
    digits = READ_8(drv_readouts[readout].digits);
    if (index >= digits) return DRV_ERROR_NO_SUCH_AREA;
    error = set_character(&line, (uint8_t)(digits - 1 - index), character) ? DRV_OK : DRV_ERROR_NO_GLYPH;

    /* The whole readout is drawn and then set aside, and only the one digit is taken from it. */
    for (byte = 0; byte != PICTURE_BYTES; byte++) other[byte] = display->picture[byte];
    drv_draw_line(display, &line, error);
    for (byte = 0; byte != PICTURE_BYTES; byte++) {
        const uint8_t drawn = display->picture[byte];

        display->picture[byte] = other[byte];
        other[byte] = drawn;
    }
    drv_copy_digit(display, line.index, index, other);
    return error;
}
{% for readout in glass.readouts %}

int {{ readout.text }}({{ type }} *display, const char *text) DRV_STACKED
{
    return drv_show_text(display, {{ readout.id }}, text, 0);
}
{% endfor %}
