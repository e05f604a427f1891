/* {{ marker }}. The glass's elements, other than its readouts. */
#include "{{ file }}_private.h"
{% for element in glass.elements %}
{% if element.kind == "icon" %}

void {{ element.function }}({{ type }} *display, int on)
{
{% for write in element.writes %}
{% include "write" %}
{% endfor %}
{% for write in element.lit %}
    if (on) display->picture[{{ write.index }}] |= {{ write.mask }};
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
{% set argument = element.argument %}
{% if element.kind == "bars" %}

int {{ element.function }}({{ type }} *display, int level)
{% else %}

int {{ element.function }}({{ type }} *display, {{ element.choice.type }} value)
{% endif %}
{
    /* For each {{ argument }}, its bits in the byte{% if element.columns > 1 %}s{% endif %} below. */
    static const uint8_t FLASH bits[]{% if element.columns > 1 %}[{{ element.columns }}]{% endif %} IN_FLASH = {
{% for row in element.rows %}
        {% if element.columns > 1 %}{ {{ row.bytes }} }{% else %}{{ row.bytes }}{% endif %}{% if not loop.last %},{% endif %} /* {{ row.doc | comment }} */
{% endfor %}
    };

    PREFER_OFFSETS(display);
    RAISE(display, PICTURE_DIRTY);
    if ((unsigned){{ argument }} >= {{ element.rows | length }}) return {% if element.kind == "bars" %}DRV_ERROR_OVERFLOW{% else %}DRV_ERROR_OUT_OF_RANGE{% endif %};
{% for write in element.writes %}
{% include "write" %}
{% endfor %}
    return DRV_OK;
}
{% endif %}
{% endfor %}
