// {{ marker }}. Copy it, and make it yours.
#include <{{ file }}.h>

{% if bus.is_i2c %}
{{ class }} display; // on Wire
{% else %}
{{ class }} display({% for pin in bus.pins %}{% if pin.name != "RD" %}{% if not loop.first %}, {% endif %}{{ loop.index + 4 }}{% endif %}{% endfor %}); // the pins for {% for pin in bus.pins %}{% if pin.name != "RD" %}{% if not loop.first %}, {% endif %}{{ pin.name }}{% endif %}{% endfor %}
{% endif %}

void setup()
{
    Serial.begin(9600);
    if (display.begin() != 0) Serial.println(F("the chip does not answer"));
}

void loop()
{
{% if ram %}
    static uint8_t count = 0;

    count = (count + 1) % 10;
{% for line in example.arduino %}
    {{ line }}
{% endfor %}
    display.flush(); // sends what changed
{% endif %}
{% if keys %}
    {{ keys.type }} keys;
    if (display.{{ keys.method }}(keys) == 0 && drv_is_pressed(&keys, {{ keys.all[0].name }})) Serial.println(F("pressed"));
{% endif %}
    delay(500);
}
