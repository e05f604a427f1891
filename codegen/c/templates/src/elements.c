/* {{ marker }}. The glass's elements, other than its readouts. */
#include "{{ file }}_private.h"
{% for element in glass.elements %}
{% if element.kind == "icon" %}

void {{ element.function }}({{ type }} *display, int on)
{
{% for write in element.writes %}
{% for run in write.runs %}
    /* {{ run | comment }} */
{% endfor %}
    {{ write.statement }}
{% endfor %}
    RAISE(display, PICTURE_DIRTY);
}
{% elif element.kind == "matrix" %}

/* The position of each pixel among the picture's bits, with 0xFFFF for a gap. */
static const uint16_t FLASH {{ element.table }}[{{ element.height_name }}][{{ element.width_name }}] IN_FLASH = {
{% for row in element.rows %}
    { {{ row | join(sep=", ") }} }{% if not loop.last %},{% endif %}
{% endfor %}
};

int {{ element.function }}({{ type }} *display, int x, int y, int on) DRV_STACKED
{
    uint16_t position;

    if ((unsigned)x >= {{ element.width_name }} || (unsigned)y >= {{ element.height_name }}) return DRV_ERROR_OUT_OF_RANGE;
    position = READ_16({{ element.table }}[y][x]);
    if (position != 0xFFFFu) drv_put_cell(display, position, on);
    return DRV_OK;
}

int {{ element.get }}(const {{ type }} *display, int x, int y) DRV_STACKED
{
    uint16_t position;

    if ((unsigned)x >= {{ element.width_name }} || (unsigned)y >= {{ element.height_name }}) return 0;
    position = READ_16({{ element.table }}[y][x]);
    return position != 0xFFFFu && CELL_AT(display->picture, position);
}
{% elif element.kind != "readout" %}
{% if element.kind == "bars" %}
{% set argument = "level" %}

int {{ element.function }}({{ type }} *display, int level)
{% else %}
{% set argument = "value" %}

int {{ element.function }}({{ type }} *display, {{ element.choice.type }} value)
{% endif %}
{
    /* For each {{ argument }}, its bits in the bytes below. */
    static const uint8_t FLASH bits[][{{ element.columns }}] IN_FLASH = {
{% for row in element.rows %}
        { {{ row.bytes }} }{% if not loop.last %},{% endif %} /* {{ row.doc | comment }} */
{% endfor %}
    };
    const uint8_t FLASH *row;

    if ((unsigned){{ argument }} >= {{ element.rows | length }}) return {% if element.kind == "bars" %}DRV_ERROR_OVERFLOW{% else %}DRV_ERROR_OUT_OF_RANGE{% endif %};
    row = bits[{{ argument }}];
{% for write in element.writes %}
{% for run in write.runs %}
    /* {{ run | comment }} */
{% endfor %}
    {{ write.statement }}
{% endfor %}
    RAISE(display, PICTURE_DIRTY);
    return DRV_OK;
}
{% endif %}
{% endfor %}
