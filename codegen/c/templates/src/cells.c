/* {{ marker }}. Single cells of the picture. */
#include "{{ file }}_private.h"

#define NO_CELL 0xFFFFu
{% if ram.positions %}

/* Each cell's position among the picture's bits, by SEG and then by COM. */
static const uint16_t FLASH positions[][{{ ram.coms }}] IN_FLASH = {
{% for row in ram.positions %}
    { {{ row | join(sep=", ") }} }{% if not loop.last %},{% endif %}
{% endfor %}
};
{% endif %}

/* A cell's position among the picture's bits, from the highest of byte 0. */
static uint16_t position_of(uint8_t seg, uint8_t com) DRV_STACKED
{
    if ({{ ram.lacks_cell }}) return NO_CELL;
    return {{ ram.position }};
}

void drv_clear({{ type }} *display)
{
    index_t index;

    for (index = 0; index != PICTURE_BYTES; index++) display->picture[index] = 0;
    RAISE(display, PICTURE_DIRTY);
}

void drv_put_cell({{ type }} *display, uint16_t position, int on) DRV_STACKED
{
    const uint8_t mask = (uint8_t)(0x80 >> (position & 7));

    PUT(position >> 3, mask, on ? mask : 0);
    RAISE(display, PICTURE_DIRTY);
}

int drv_set({{ type }} *display, uint8_t seg, uint8_t com, int on) DRV_STACKED
{
    const uint16_t position = position_of(seg, com);

    if (position == NO_CELL) return DRV_ERROR_OUT_OF_RANGE;
    drv_put_cell(display, position, on);
    return DRV_OK;
}

int drv_get(const {{ type }} *display, uint8_t seg, uint8_t com) DRV_STACKED
{
    const uint16_t position = position_of(seg, com);

    return position != NO_CELL && CELL_AT(display->picture, position);
}
