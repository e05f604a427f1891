/* {{ marker }}. Copy it, and make it yours. README.md says how to run it with no hardware. */
#include "{{ file }}.h"

int main(void)
{
    static {{ type }} display;
{% if keys and not ram %}
    {{ keys.type }} keys;
{% endif %}

    if (drv_init(&display) != DRV_OK) return 1;
{% for line in example.c %}
    {{ line }}
{% endfor %}
{% if keys and not ram %}
    if ({{ keys.function }}(&display, &keys) != DRV_OK) return 1;
    return drv_is_pressed(&keys, {{ keys.all[0].name }});
{% else %}
    return drv_flush(&display); /* sends what changed */
{% endif %}
}
