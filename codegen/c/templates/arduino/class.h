/* {{ marker }}. The driver as an Arduino class. Include {{ file }}.h, which includes this. */
#ifndef DRV_ARDUINO_H_INCLUDED
#define DRV_ARDUINO_H_INCLUDED

#include <Arduino.h>
{% if bus.is_i2c %}
#include <Wire.h>
{% elif bus.has_spi %}

#if DRV_SPI
#error "the Arduino class drives plain pins: leave DRV_SPI at 0"
#endif
{% endif %}

/**
 * Each method is the function of that name in {{ file }}.h, which has the docs. One that can fail gives
 * 0 or an error. For the other functions, pass them `state()`.
 */
class {{ class }} {
{% if glass %}
    template <class Type> using IfInteger = decltype(Type() % 2);

    template <class Narrow, class Integer> static bool holds(Integer value)
    {
        const Narrow narrow = static_cast<Narrow>(value);

        return static_cast<Integer>(narrow) == value && (narrow > 0 ? value > 0 : !(value > 0));
    }

{% endif %}
public:
{% if bus.is_i2c %}
    explicit {{ class }}(TwoWire &wire = Wire{% if bus.straps %}, uint8_t address = DRV_I2C_ADDRESS{% endif %})
        : driver_(), wire_(wire){% if bus.straps %}, address_(address){% endif %}, wireError_(0)
    {
        driver_.user = this;
    }

    /** What `endTransmission` gave for the last transfer that failed, such as 2 for no answer. */
    uint8_t wireError() const { return wireError_; }
{% else %}
    /** Takes the pins' numbers.{% if bus.has_read_clock %} Without /RD, the chip cannot be read.{% endif %} */
    {{ class }}({% for pin in bus.pins %}uint8_t {{ pin.name | lower }}{% if pin.name == "RD" %} = NO_PIN{% endif %}{% if not loop.last %}, {% endif %}{% endfor %}) : driver_()
    {
        driver_.user = this;
{% for pin in bus.pins %}
        pins_[DRV_PIN_{{ pin.name }}] = {{ pin.name | lower }};
{% endfor %}
    }
{% endif %}
    {{ class }}(const {{ class }} &) = delete;
    {{ class }} &operator=(const {{ class }} &) = delete;

    {{ type }} *state() { return &driver_; }

    /** Starts the bus and the chip. */
    int begin() { beginBus(); return drv_init(&driver_); }
{% if config %}
    int begin(const drv_config_t &config) { beginBus(); return drv_init_with(&driver_, &config); }
{% endif %}
{% if start_up %}
    void resume() { beginBus(); drv_resume(&driver_); }
    int recover() { return drv_recover(&driver_); }
{% endif %}
    int flush() { return drv_flush(&driver_); }
{% if ram %}
    int redraw() { return drv_redraw(&driver_); }
    void clear() { drv_clear(&driver_); }
    int setCell(uint8_t seg, uint8_t com, bool on) { return drv_set(&driver_, seg, com, on); }
    bool getCell(uint8_t seg, uint8_t com) const { return drv_get(&driver_, seg, com) != 0; }
{% endif %}
{% for sequence in sequences %}
    int {{ sequence.method }}() { return {{ sequence.function }}(&driver_); }
{% endfor %}
{% for setter in setters %}
    int {{ setter.method }}({% if setter.parameter == "on" %}bool{% else %}{{ setter.type }}{% endif %} {{ setter.parameter }}) { return {{ setter.function }}(&driver_, {{ setter.parameter }}); }
{% endfor %}
{% if registers %}
#if DRV_READS
{% for register in registers %}
    int {{ register.method }}({{ register.type }} &answer) { return {{ register.function }}(&driver_, &answer); }
{% endfor %}
#endif
{% endif %}
{% if glass %}
    int light(drv_area_t area, bool on) { return drv_light(&driver_, area, on); }
    int blankIf(drv_area_t area, bool blank) { return drv_blank_if(&driver_, area, blank); }
{% for element in glass.elements %}

    {{ element.doc | doc(indent=4) }}
{% if element.kind == "readout" %}
    template <class Integer, class = IfInteger<Integer>> int {{ element.method }}(Integer value)
    {
        return holds<int32_t>(value) ? {{ element.function }}(&driver_, static_cast<int32_t>(value)) : showOverflow({{ element.id }});
    }
    /** With its last `decimals` digits after the point: 2340 and 2 is 23.40. */
    template <class Integer, class = IfInteger<Integer>> int {{ element.method }}(Integer value, uint8_t decimals, unsigned options = 0)
    {
        return showInteger({{ element.id }}, value, decimals, options);
    }
    /** A float stands for itself, and is rounded to the decimals. */
    int {{ element.method }}(double value, uint8_t decimals = {{ element.decimals }}, unsigned options = 0) { return showFloat({{ element.id }}, value, decimals, options); }
    int {{ element.method }}(const char *text, unsigned options = 0) { return drv_show_text(&driver_, {{ element.id }}, text, options); }
    int {{ element.method }}(const String &text, unsigned options = 0) { return drv_show_text(&driver_, {{ element.id }}, text.c_str(), options); }
    int {{ element.method }}(char character) { const char text[2] = { character, 0 }; return drv_show_text(&driver_, {{ element.id }}, text, 0); }
{% elif element.kind == "icon" %}
    void {{ element.method }}(bool on) { {{ element.function }}(&driver_, on); }
{% elif element.kind == "choice" %}
    int {{ element.method }}({{ element.choice.type }} value) { return {{ element.function }}(&driver_, value); }
{% elif element.kind == "bars" %}
    template <class Integer, class = IfInteger<Integer>> int {{ element.method }}(Integer level)
    {
        return holds<int>(level) ? {{ element.function }}(&driver_, static_cast<int>(level)) : DRV_ERROR_OVERFLOW;
    }
{% else %}
    int {{ element.method }}(int x, int y, bool on) { return {{ element.function }}(&driver_, x, y, on); }
{% endif %}
{% endfor %}
{% endif %}

private:
    friend struct {{ class }}Port;

    {{ type }} driver_;
{% if bus.is_i2c %}
    TwoWire &wire_;
{% if bus.straps %}
    uint8_t address_;
{% endif %}
    uint8_t wireError_;

{% if bus.max_hz < 100000 %}
    /* The chip is too slow for the clock that `Wire` starts with. */
    void beginBus() { wire_.begin(); wire_.setClock(DRV_I2C_MAX_HZ); }
{% else %}
    void beginBus() { wire_.begin(); }
{% endif %}
{% else %}
    enum { NO_PIN = 0xFF };
    uint8_t pins_[{{ bus.pins | length }}];
{% if can_read and not bus.acknowledges %}
#if DRV_READS
    bool isReleased_ = false;
#endif
{% endif %}

    void beginBus();
{% endif %}
{% if glass and glass.readouts %}

    int showFloat(drv_readout_t readout, double value, uint8_t decimals, unsigned options);

    int showOverflow(drv_readout_t readout) { drv_show_dashes(&driver_, readout); return DRV_ERROR_OVERFLOW; }

    template <class Integer> int showInteger(drv_readout_t readout, Integer value, uint8_t decimals, unsigned options)
    {
        return holds<int32_t>(value) ? drv_show_fixed(&driver_, readout, static_cast<int32_t>(value), decimals, options) : showOverflow(readout);
    }
{% endif %}
};

#endif
