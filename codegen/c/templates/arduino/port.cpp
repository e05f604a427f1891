/* {{ marker }}. The port of the Arduino class. Outside Arduino, this file is empty. */
#ifdef ARDUINO
#include "{{ file }}.h"

struct {{ class }}Port {
    static {{ class }} &of({{ type }} *display) { return *static_cast<{{ class }} *>(display->user); }
{% if bus.is_i2c %}

    static int write({{ class }} &owner, uint8_t address, const uint8_t *bytes, uint8_t count, bool stops)
    {
        const uint8_t too_long = 1; /* as `endTransmission` has it */

        owner.wire_.beginTransmission(addressOf(owner, address));
        const size_t written = owner.wire_.write(bytes, count);
        const uint8_t error = owner.wire_.endTransmission(stops);
        return note(owner, error == 0 && written != count ? too_long : error);
    }

    static int read({{ class }} &owner, uint8_t address, uint8_t *bytes, uint8_t count)
    {
        const uint8_t other_error = 4;

        if (owner.wire_.requestFrom(addressOf(owner, address), count) != count) return note(owner, other_error);
        while (count-- != 0) *bytes++ = static_cast<uint8_t>(owner.wire_.read());
        return 0;
    }

    static int note({{ class }} &owner, uint8_t error)
    {
        if (error != 0) owner.wireError_ = error;
        return error;
    }

{% if bus.straps %}
    static uint8_t addressOf(const {{ class }} &owner, uint8_t address) { return address == DRV_I2C_ADDRESS ? owner.address_ : address; }
{% else %}
    static uint8_t addressOf(const {{ class }} &, uint8_t address) { return address; }
{% endif %}
{% else %}

    static void setPin({{ class }} &owner, uint8_t pin, uint8_t level)
    {
{% if bus.acknowledges %}
        if (pin == DRV_PIN_{{ bus.data_pin }}) {
            /* It acts as an open-drain pin. */
            if (level == 0) digitalWrite(owner.pins_[pin], LOW);
            pinMode(owner.pins_[pin], level ? INPUT_PULLUP : OUTPUT);
            return;
        }
{% elif can_read %}
#if DRV_READS
        if (level == DRV_RELEASED) {
            pinMode(owner.pins_[pin], INPUT_PULLUP);
            owner.isReleased_ = true;
            return;
        }
        if (owner.isReleased_ && pin == DRV_PIN_{{ bus.data_pin }}) {
            pinMode(owner.pins_[pin], OUTPUT);
            owner.isReleased_ = false;
        }
#endif
{% endif %}
{% if bus.has_read_clock %}
#if DRV_READS
        if (owner.pins_[pin] == {{ class }}::NO_PIN) return;
#endif
{% endif %}
#if defined(__AVR__) && !defined(__AVR_XMEGA__)
        /* `digitalWrite` takes longer than the chip's clock level. */
        volatile uint8_t *output = portOutputRegister(digitalPinToPort(owner.pins_[pin]));
        const uint8_t mask = digitalPinToBitMask(owner.pins_[pin]), status = SREG;

        cli();
        if (level) *output |= mask;
        else *output &= static_cast<uint8_t>(~mask);
        SREG = status;
#else
        digitalWrite(owner.pins_[pin], level ? HIGH : LOW);
#endif
    }
{% if can_read or bus.acknowledges %}

    static int readData(const {{ class }} &owner) { return digitalRead(owner.pins_[DRV_PIN_{{ bus.data_pin }}]) == HIGH; }
{% endif %}
{% endif %}
};
{% if bus.is_i2c %}

int drv_port_i2c_write({{ type }} *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    return {{ class }}Port::write({{ class }}Port::of(display), address, bytes, count, true);
}
{% if can_read or bus.command_is_address %}

#if {% if bus.command_is_address %}1{% else %}DRV_READS{% endif %}
{% if bus.repeated_start %}
int drv_port_i2c_write_read({{ type }} *display, uint8_t address, const uint8_t *request,
    uint8_t request_count, uint8_t *bytes, uint8_t count)
{
    {{ class }} &owner = {{ class }}Port::of(display);

    if ({{ class }}Port::write(owner, address, request, request_count, false)) return 1;
    return {{ class }}Port::read(owner, address, bytes, count);
}
{% else %}
int drv_port_i2c_read({{ type }} *display, uint8_t address, uint8_t *bytes, uint8_t count)
{
    return {{ class }}Port::read({{ class }}Port::of(display), address, bytes, count);
}
{% endif %}
#endif
{% endif %}
{% else %}

void {{ class }}::beginBus()
{
    for (const uint8_t pin : pins_) {
{% if bus.has_read_clock %}
        if (pin == NO_PIN) continue;
{% endif %}
        /* Every line rests high. Some cores take a level only from an output, and others keep one. */
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }
}

void drv_port_set_pin({{ type }} *display, uint8_t pin, uint8_t level)
{
    {{ class }}Port::setPin({{ class }}Port::of(display), pin, level);
}
{% if can_read or bus.acknowledges %}

#if {% if bus.acknowledges %}1{% else %}DRV_READS{% endif %}
int drv_port_read_data({{ type }} *display)
{
    return {{ class }}Port::readData({{ class }}Port::of(display));
}
#endif
{% endif %}
{% endif %}

void drv_port_delay_us(uint16_t us)
{
    /* `delayMicroseconds` is exact only up to 16383. */
    for (; us > 16000; us -= 16000) delayMicroseconds(16000);
    delayMicroseconds(us);
}
{% if glass and glass.readouts %}

int {{ class }}::showFloat(drv_readout_t readout, double value, uint8_t decimals, unsigned options)
{
    /* Each try starts from the float again, since rounding twice may round wrongly. */
    const bool fits = (options & DRV_FIT) != 0;

    for (;; decimals--) {
        const bool is_last = !fits || decimals == 0;
        double scale = 1;
        int error = DRV_ERROR_OVERFLOW;

        for (uint8_t left = decimals; left != 0; left--) scale *= 10;
        const double steps = value * scale;
        if (steps > -2147483520.0 && steps < 2147483520.0) {
            int32_t whole = static_cast<int32_t>(lround(steps));
            const double rounded = whole / scale;

            /* The float for 0.29 is a little below it, and must not be cut to 0.28. */
            if ((options & DRV_TRUNCATE) && rounded != value && static_cast<float>(rounded) != value) whole = static_cast<int32_t>(steps);
            error = drv_show_fixed(&driver_, readout, whole, decimals, is_last ? options : options & ~(DRV_FIT | DRV_ROLL_OVER));
        } else {
            showOverflow(readout);
        }
        if (error == DRV_OK || is_last) return error;
    }
}
{% endif %}

#endif
