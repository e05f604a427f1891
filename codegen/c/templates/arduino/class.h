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
public:
{% if bus.is_i2c %}
    explicit {{ class }}(TwoWire &wire = Wire{% if bus.straps %}, uint8_t address = DRV_I2C_ADDRESS{% endif %})
        : state_(), wire_(wire){% if bus.straps %}, address_(address){% endif %}, wireError_(0)
    {
        state_.user = this;
    }

    /** What `endTransmission` gave for the last transfer that failed, such as 2 for no answer. */
    uint8_t wireError() const { return wireError_; }
{% else %}
    /** Takes the pins' numbers.{% if bus.has_read_clock %} Without /RD, the chip cannot be read.{% endif %} */
    {{ class }}({% for pin in bus.pins %}uint8_t {{ pin.name | lower }}{% if pin.name == "RD" %} = NO_PIN{% endif %}{% if not loop.last %}, {% endif %}{% endfor %}) : state_()
    {
        state_.user = this;
{% for pin in bus.pins %}
        pins_[DRV_PIN_{{ pin.name }}] = {{ pin.name | lower }};
{% endfor %}
    }
{% endif %}
    {{ class }}(const {{ class }} &) = delete;
    {{ class }} &operator=(const {{ class }} &) = delete;

    {{ type }} *state() { return &state_; }

    /** Starts the bus and the chip. */
    int begin() { beginBus(); return drv_init(&state_); }
{% if config %}
    int begin(const drv_config_t &config) { beginBus(); return drv_init_with(&state_, &config); }
{% endif %}
{% if start_up %}
    void resume() { beginBus(); drv_resume(&state_); }
    int recover() { return drv_recover(&state_); }
{% endif %}
    int flush() { return drv_flush(&state_); }
{% if ram %}
    int redraw() { return drv_redraw(&state_); }
    void clear() { drv_clear(&state_); }
    int setCell(uint8_t seg, uint8_t com, bool on) { return drv_set(&state_, seg, com, on); }
    bool getCell(uint8_t seg, uint8_t com) const { return drv_get(&state_, seg, com) != 0; }
{% endif %}
{% for sequence in sequences %}
    int {{ sequence.method }}() { return {{ sequence.function }}(&state_); }
{% endfor %}
{% for setter in setters %}
    int {{ setter.method }}({% if setter.parameter == "on" %}bool{% else %}{{ setter.type }}{% endif %} {{ setter.parameter }}) { return {{ setter.function }}(&state_, {{ setter.parameter }}); }
{% endfor %}
{% if registers %}
#if DRV_READS
{% for register in registers %}
    int {{ register.method }}({{ register.type }} &answer) { return {{ register.function }}(&state_, &answer); }
{% endfor %}
#endif
{% endif %}
{% if glass %}
    int light(drv_area_t area, bool on) { return drv_light(&state_, area, on); }
    int blankIf(drv_area_t area, bool blank) { return drv_blank_if(&state_, area, blank); }
{% for element in glass.elements %}

    {{ element.doc | doc(indent=4) }}
{% if element.kind == "readout" %}
    template <class Integer> int {{ element.method }}(Integer value) { return isNarrow(value) ? {{ element.function }}(&state_, static_cast<int32_t>(value)) : showOverflow({{ element.id }}); }
    /** A float stands for itself, and is rounded to the decimals. */
    int {{ element.method }}(double value, uint8_t decimals = {{ element.decimals }}, unsigned options = 0) { return showFloat({{ element.id }}, value, decimals, options); }
    int {{ element.method }}(float value) { return showFloat({{ element.id }}, value, {{ element.decimals }}, 0); }
    int {{ element.method }}(const char *text, unsigned options = 0) { return drv_show_text(&state_, {{ element.id }}, text, options); }
    int {{ element.method }}(char *text) { return {{ element.method }}(static_cast<const char *>(text)); }
    int {{ element.method }}(const String &text) { return {{ element.method }}(text.c_str()); }
    int {{ element.method }}(StringSumHelper &text) { return {{ element.method }}(text.c_str()); }
    int {{ element.method }}(char character) { const char text[2] = { character, 0 }; return {{ element.method }}(text); }
{% elif element.kind == "icon" %}
    void {{ element.method }}(bool on) { {{ element.function }}(&state_, on); }
{% elif element.kind == "choice" %}
    int {{ element.method }}({{ element.choice.type }} value) { return {{ element.function }}(&state_, value); }
{% elif element.kind == "bars" %}
    int {{ element.method }}(int level) { return {{ element.function }}(&state_, level); }
{% else %}
    int {{ element.method }}(int x, int y, bool on) { return {{ element.function }}(&state_, x, y, on); }
{% endif %}
{% endfor %}
{% endif %}

private:
    friend struct {{ class }}Port;

    {{ type }} state_;
{% if bus.is_i2c %}
    TwoWire &wire_;
{% if bus.straps %}
    uint8_t address_;
{% endif %}
    uint8_t wireError_;

    void beginBus() { wire_.begin(); }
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

    int showOverflow(drv_readout_t readout) { drv_show_dashes(&state_, readout); return DRV_ERROR_OVERFLOW; }

    /* Whether an `int32_t` holds it. The % refuses whatever is no integer. */
    template <class Integer> static bool isNarrow(Integer value)
    {
        const int32_t narrow = static_cast<int32_t>(value + 0 * (value % 2));

        return static_cast<Integer>(narrow) == value && (narrow > 0) == (value > 0);
    }
{% endif %}
};

#endif
