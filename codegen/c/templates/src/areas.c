/* {{ marker }}. Parts of the glass, as sets of cells that can be lit or blanked. */
#include "{{ file }}_private.h"

#define FIRST_LABEL 0x4000u /* A label's area is this, and its position among the picture's bits. */

enum { TURN_OFF, TURN_ON, ONLY_CHECK };
{% if glass.elements %}

/* Besides the header's parts of a digit. */
#define OTHER_SEGMENT 2 /* a dot, or a segment that no built-in shape has */
#define PLAIN 0x1F /* a cell of an element that is no readout */
#define WHOLE 0x1E /* asks for every cell */

/* Each element's cells: the position among the picture's bits, the digit from the left, and the part. */
static const struct {
    uint16_t position;
    uint8_t digit;
    uint8_t part;
} FLASH cells[] IN_FLASH = {
{% for cell in glass.area_cells %}
    { {{ cell.position }}, {{ cell.digit }}, {{ cell.part }} }{% if not loop.last %},{% endif %} /* {{ cell.label | comment }} */
{% endfor %}
};

/* Where each element's cells start, and where the last one's end. */
static const uint16_t FLASH starts[] IN_FLASH = { {{ glass.area_starts | join(sep=", ") }} };

static uint8_t is_chosen(uint16_t cell, uint8_t first, uint8_t count, uint8_t wanted) DRV_STACKED
{
    const uint8_t digit = READ_8(cells[cell].digit), part = READ_8(cells[cell].part);

    if (digit < first || digit - first >= count) return 0;
    return wanted == 0 ? part >= OTHER_SEGMENT && part < WHOLE : wanted == WHOLE || wanted == part;
}

static int draw_cells({{ type }} *display, drv_area_t area, uint8_t first, uint8_t count, uint8_t part, uint8_t action) DRV_STACKED
{
    int error = DRV_ERROR_NO_SUCH_AREA;
    uint16_t cell;

    RAISE(display, PICTURE_DIRTY);
    if ((unsigned)area >= {{ glass.elements | length }}) return error;
    for (cell = READ_16(starts[area]); cell != READ_16(starts[area + 1]); cell++) {
        if (!is_chosen(cell, first, count, part)) continue;
        if (action != ONLY_CHECK) drv_put_cell(display, READ_16(cells[cell].position), action);
        error = DRV_OK;
    }
    return error;
}
{% endif %}

static int draw_area({{ type }} *display, drv_area_t area, uint8_t action) DRV_STACKED
{
    const unsigned position = (unsigned)area - FIRST_LABEL;

    RAISE(display, PICTURE_DIRTY);
    if (position >= 8u * PICTURE_BYTES) return {% if glass.elements %}draw_cells(display, area, 0, 0xFF, WHOLE, action){% else %}DRV_ERROR_NO_SUCH_AREA{% endif %};
    if (action != ONLY_CHECK) drv_put_cell(display, (uint16_t)position, action);
    return DRV_OK;
}

int drv_light({{ type }} *display, drv_area_t area, int on) DRV_STACKED
{
    return draw_area(display, area, on ? TURN_ON : TURN_OFF);
}

int drv_blank_if({{ type }} *display, drv_area_t area, int blank) DRV_STACKED
{
    return draw_area(display, area, blank ? TURN_OFF : ONLY_CHECK);
}
{% if glass.readouts %}

int drv_light_digits({{ type }} *display, drv_area_t area, uint8_t first, uint8_t count, uint8_t part, int on) DRV_STACKED
{
    return draw_cells(display, area, first, count, part, on ? TURN_ON : TURN_OFF);
}

int drv_blank_digits_if({{ type }} *display, drv_area_t area, uint8_t first, uint8_t count, uint8_t part, int blank) DRV_STACKED
{
    return draw_cells(display, area, first, count, part, blank ? TURN_OFF : ONLY_CHECK);
}

/* Takes the segments of one digit, counted from the left, from another picture. */
void drv_copy_digit({{ type }} *display, uint8_t readout, uint8_t digit, const uint8_t *from) DRV_STACKED
{
    static const uint16_t FLASH areas[READOUTS] IN_FLASH = { {% for readout in glass.readouts %}{{ readout.area }}{% if not loop.last %}, {% endif %}{% endfor %} };
    const uint16_t area = READ_16(areas[readout]);
    uint16_t cell;

    for (cell = READ_16(starts[area]); cell != READ_16(starts[area + 1]); cell++) {
        const uint16_t position = READ_16(cells[cell].position);

        if (is_chosen(cell, digit, 1, DRV_SEGMENTS)) drv_put_cell(display, position, CELL_AT(from, position));
    }
}
{% endif %}
