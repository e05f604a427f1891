/* {{ marker }}. Text and hexadecimal on the readouts, and their fonts. */
#include "{{ file }}_private.h"

#define NO_CHARACTER 0xFFFFu
#define IS_LETTER(character) (((character) | 0x20) >= 'a' && ((character) | 0x20) <= 'z')

/* The characters that take no digit on each readout, in the order of their marks. */
static const uint8_t FLASH separators[READOUTS][{{ glass.most_separators }}] IN_FLASH = {
{% for readout in glass.readouts %}
    { {{ readout.separators | join(sep=", ") }} }{% if not loop.last %},{% endif %} /* {{ readout.name | comment }} */
{% endfor %}
};

typedef struct {
    uint16_t character;
    uint8_t glyph[GLYPH_BYTES];
} font_entry_t;

/* For each kind of digit, the characters that it can make, and then a blank that ends them. */
static const font_entry_t FLASH font[] IN_FLASH = {
{% for kind in glass.kinds %}
    {{ kind.doc | note(indent=4) }}
{% for entry in kind.font %}
    { {{ entry.character }}, { {{ entry.bytes }} } }, /* {{ entry.doc | comment }} */
{% endfor %}
    { NO_CHARACTER, { 0 } }{% if not loop.last %},{% endif %}
{% endfor %}
};

/*
 * A text on its way to a line. An 8051 has little stack, so the functions below share this and keep few
 * variables. Those that call no other are not DRV_STACKED, since SDCC overlays theirs.
 */
typedef struct {
    line_t line;
    const char *next;
    const char *end; /* of a window, and else null */
    uint16_t character;
    uint8_t marks;
    uint8_t length; /* how many digits the text has had so far */
} reader_t;

#define READOUT_OF(reader) (&drv_readouts[(reader)->line.index])

static uint8_t begin_line(line_t LOCAL *line, drv_readout_t readout) DRV_STACKED
{
    line->index = (uint8_t)readout;
    line->taken = 0;
    drv_blank_line(line);
    return (unsigned)readout < READOUTS;
}

static uint8_t begin_reading(reader_t LOCAL *reader, drv_readout_t readout, const char *text) DRV_STACKED
{
    reader->next = text;
    reader->end = 0;
    return begin_line(&reader->line, readout);
}

/* Takes a character off the text. A byte that starts no UTF-8 stands for itself, as in Latin-1. */
static uint16_t next_character(reader_t LOCAL *reader)
{
    const uint8_t *bytes = (const uint8_t *)reader->next;
    uint16_t character = *bytes++;
    uint8_t length = 1;

    if (character >= 0xC2 && (*bytes & 0xC0) == 0x80) {
        character &= character >= 0xE0 ? 0x0F : 0x1F;
        for (; length != 4 && (*bytes & 0xC0) == 0x80; length++) {
            character = (uint16_t)((unsigned)character << 6 | (*bytes++ & 0x3Fu));
        }
    }
    reader->next = (const char *)bytes;
    if (length == 4) return NO_CHARACTER;
    return character;
}

/* A separator's mark, or 0 for a character that takes a digit. */
static uint8_t mark_of(const reader_t LOCAL *reader, uint16_t character)
{
    const uint8_t FLASH *known = separators[reader->line.index];
    uint8_t index;

    for (index = 0; index != {{ glass.most_separators }}; index++) {
        if (READ_8(known[index]) == character) return (uint8_t)(1u << index);
    }
    return 0;
}

/* Gives a digit the reader's character, or else that in the other letter case. Gives 0 if it can make neither. */
static uint8_t set_character(reader_t LOCAL *reader, uint8_t digit)
{
    const uint16_t character = reader->character;
    const font_entry_t FLASH *entry = font;
    const font_entry_t FLASH *found = 0;
    uint8_t index;

    for (index = READ_8(READOUT_OF(reader)->kinds[digit]); index != 0; entry++) {
        if (READ_16(entry->character) == NO_CHARACTER) index--;
    }
    for (; READ_16(entry->character) != NO_CHARACTER; entry++) {
        const uint16_t difference = READ_16(entry->character) ^ character;

        if (difference == 0 || (difference == 0x20 && !found && IS_LETTER(character))) found = entry;
    }
    if (!found) {
        if (character != ' ') return 0;
        found = entry;
    }
    for (index = 0; index != GLYPH_BYTES; index++) reader->line.glyphs[digit * GLYPH_BYTES + index] = READ_8(found->glyph[index]);
    return 1;
}

static uint8_t is_lit(const line_t LOCAL *line, uint8_t digit)
{
    uint8_t index, lit = 0;

    for (index = 0; index != GLYPH_BYTES; index++) lit |= line->glyphs[digit * GLYPH_BYTES + index];
    return lit;
}

/* Reads one character, after which the reader has what is known of the latest digit. Gives 0 at the end. */
static uint8_t read_on(reader_t LOCAL *reader) DRV_STACKED
{
    uint16_t character;
    uint8_t mark = 0;

    if (*reader->next == '\0' || reader->next == reader->end) return 0;
    character = next_character(reader);
    if (character == 0x2212) character = '-';
    if (reader->length != 0 || character != '-') mark = mark_of(reader, character);
    /* A separator belongs to the character before it, and takes a blank digit if it has none. */
    if (mark == 0 || reader->length == 0 || (reader->marks & mark)) {
        reader->character = mark ? ' ' : character;
        reader->marks = 0;
        reader->length++;
    }
    reader->marks |= mark;
    return 1;
}

/* What a first reading of a text finds. */
#define STARTS_WITH_MINUS 0x01 /* a bare one */
#define SECOND_IS_NUMERAL 0x02 /* or a blank */
#define SECOND_IS_ZERO 0x04
#define POINT_AFTER_HALF 0x08 /* It has a point with the readout's whole digits after it. */

/* Reads a text to its end, or until it is too long even with a sign. */
static uint8_t survey(reader_t LOCAL *reader) DRV_STACKED
{
    uint8_t found = 0, first_point = 0;

    reader->length = 0;
    while (reader->length <= MOST_DIGITS + 1 && read_on(reader)) {
        if (reader->length == 1 && reader->character == '-') found = BITS_IF(reader->marks == 0, STARTS_WITH_MINUS);
        if (reader->length == 2) {
            if (reader->character == ' ' || (reader->character >= '0' && reader->character <= '9')) found |= SECOND_IS_NUMERAL;
            if (reader->character == '0') found |= SECOND_IS_ZERO;
        }
        if (first_point == 0 && (reader->marks & POINT_MARK)) first_point = reader->length;
    }
    if (first_point != 0 && (uint8_t)(reader->length - first_point + 1) > READ_8(READOUT_OF(reader)->whole_digits)) found |= POINT_AFTER_HALF;
    return found;
}

/* Whether a number that was surveyed has its minus in the glass's sign. A window has no sign. */
static uint8_t takes_sign(reader_t LOCAL *reader) DRV_STACKED
{
    const uint8_t traits = READ_8(READOUT_OF(reader)->traits);
    uint8_t has_minus;

    if (reader->end || !(traits & HAS_SIGN)) return 0;
    if (!(traits & MINUS_TAKES_DIGIT) || reader->length > READ_8(READOUT_OF(reader)->whole_digits)) return 1;
    reader->character = '-';
    has_minus = set_character(reader, (uint8_t)(reader->length - 1));
    drv_blank_line(&reader->line);
    return has_minus ^ 1;
}

/* A window leaves out a separator that the glass lacks, unless a character follows it. */
static uint8_t check_marks(const reader_t LOCAL *reader) DRV_STACKED
{
    uint8_t digit;

    for (digit = 0; digit != MOST_DIGITS; digit++) {
        if (!(reader->line.marks[digit] & ~READ_8(READOUT_OF(reader)->marks[digit]))) continue;
        if (!reader->end || (digit != 0 && is_lit(&reader->line, (uint8_t)(digit - 1)))) return DRV_ERROR_NO_SEPARATOR;
    }
    return DRV_OK;
}

/* Renders the text from `next` on. It is read twice, since its digits depend on how many it has. */
static uint8_t render_text(reader_t LOCAL *reader, uint8_t is_left) DRV_STACKED
{
    const char *const text = reader->next;
    const uint8_t found = survey(reader), whole = READ_8(READOUT_OF(reader)->whole_digits);
    uint8_t total = reader->length, skipped = 0, error = DRV_OK;

    if (found & STARTS_WITH_MINUS) {
        if ((found & SECOND_IS_NUMERAL) && takes_sign(reader)) reader->line.has_sign = skipped = 1;
        /* On a half digit, the 0 of -0.5 gives way to the minus. */
        else if ((found & SECOND_IS_ZERO) && (found & POINT_AFTER_HALF) && total == (uint8_t)(whole + 2)) skipped = 1;
    }
    if ((uint8_t)(total - skipped) > READ_8(READOUT_OF(reader)->digits)) return DRV_ERROR_OVERFLOW;
    if (is_left && (uint8_t)(total - skipped) < whole) total = (uint8_t)(whole + skipped);

    reader->next = text;
    reader->length = 0;
    while (read_on(reader)) {
        const uint8_t digit = (uint8_t)(total - reader->length);

        if (reader->length == skipped) continue;
        if (skipped && reader->length == 2 && !reader->line.has_sign) reader->character = '-';
        reader->line.marks[digit] = reader->marks;
        if (set_character(reader, digit)) continue;
        if (digit < whole) return DRV_ERROR_NO_GLYPH;
        /* As on any meter, a half digit leaves out the 0 of 0.5, and the minus of -.5 goes in the sign. */
        if (reader->character == '-' && (READ_8(READOUT_OF(reader)->traits) & HAS_SIGN)) reader->line.has_sign = 1;
        else if (reader->character != '0' || !(found & POINT_AFTER_HALF)) error = DRV_ERROR_OVERFLOW;
    }
    return error ? error : check_marks(reader);
}

/* Moves on by so many digits' worth of text. */
static void skip_digits(reader_t LOCAL *reader, uint16_t count) DRV_STACKED
{
    for (; count != 0 && *reader->next != '\0'; count--) {
        uint8_t marks = mark_of(reader, next_character(reader));

        while (*reader->next != '\0') {
            const char *const before = reader->next;
            const uint8_t mark = mark_of(reader, next_character(reader));

            if (mark == 0 || (marks & mark)) {
                reader->next = before;
                break;
            }
            marks |= mark;
        }
    }
}

/* Keeps digits on the right for the text from `next` on. Gives 0 if that leaves none. */
static uint8_t make_room(reader_t LOCAL *reader) DRV_STACKED
{
    while (*reader->next != '\0') {
        if (mark_of(reader, next_character(reader))) continue;
        if (++reader->line.taken >= READ_8(READOUT_OF(reader)->whole_digits)) return 0;
    }
    return 1;
}

/* Renders the text from `next` on right after the line's number. */
static uint8_t render_suffix(reader_t LOCAL *reader) DRV_STACKED
{
    uint8_t digit = 0;

    while (digit != MOST_DIGITS && !is_lit(&reader->line, digit)) digit++;
    if (digit == MOST_DIGITS) digit = reader->line.taken;
    while (*reader->next != '\0') {
        uint8_t mark;

        reader->character = next_character(reader);
        mark = mark_of(reader, reader->character);
        if (mark == 0) {
            if (!set_character(reader, --digit)) return DRV_ERROR_NO_GLYPH;
        } else {
            if (!(READ_8(READOUT_OF(reader)->marks[digit]) & mark)) return DRV_ERROR_NO_SEPARATOR;
            reader->line.marks[digit] |= mark;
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
    reader_t reader;

    while (!(options & DRV_LEFT) && *text == ' ') text++;
    if (!begin_reading(&reader, readout, text)) return DRV_ERROR_NO_SUCH_AREA;
    return drv_draw_line(display, &reader.line, render_text(&reader, (uint8_t)(options & DRV_LEFT)));
}

int drv_show_window({{ type }} *display, drv_readout_t readout, const char *text, uint16_t first) DRV_STACKED
{
    reader_t reader;
    uint8_t whole;

    if (!begin_reading(&reader, readout, text)) return DRV_ERROR_NO_SUCH_AREA;
    whole = READ_8(drv_readouts[readout].whole_digits);
    skip_digits(&reader, first);
    text = reader.next;
    skip_digits(&reader, whole ? whole : 1);
    reader.end = reader.next;
    reader.next = text;
    return drv_draw_line(display, &reader.line, render_text(&reader, 1));
}

int drv_show_suffixed({{ type }} *display, drv_readout_t readout, int32_t value, uint8_t decimals, unsigned options,
    const char *suffix) DRV_STACKED
{
    reader_t reader;
    uint8_t error = DRV_ERROR_OVERFLOW;

    if (!begin_reading(&reader, readout, suffix)) return DRV_ERROR_NO_SUCH_AREA;
    if (make_room(&reader)) error = drv_render_number(&reader.line, value, decimals, options);
    reader.next = suffix;
    if (!error) error = render_suffix(&reader);
    return drv_draw_line(display, &reader.line, error);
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
    reader_t reader;
    index_t byte;

    if (!begin_reading(&reader, readout, 0)) return DRV_ERROR_NO_SUCH_AREA;
    digits = READ_8(drv_readouts[readout].digits);
    if (index >= digits) return DRV_ERROR_NO_SUCH_AREA;
    reader.character = character;
    error = set_character(&reader, (uint8_t)(digits - 1 - index)) ? DRV_OK : DRV_ERROR_NO_GLYPH;

    /* The whole readout is drawn and then set aside, and only the one digit is taken from it. */
    for (byte = 0; byte != PICTURE_BYTES; byte++) other[byte] = display->picture[byte];
    drv_draw_line(display, &reader.line, error);
    for (byte = 0; byte != PICTURE_BYTES; byte++) {
        const uint8_t drawn = display->picture[byte];

        display->picture[byte] = other[byte];
        other[byte] = drawn;
    }
    drv_copy_digit(display, reader.line.index, index, other);
    return error;
}
