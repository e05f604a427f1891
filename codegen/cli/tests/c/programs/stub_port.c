/* A port for measuring, whose I2C is a register that takes a byte. */
#include "lktmzl02.h"

volatile uint8_t i2c_register;

int lktmzl02_port_i2c_write(lktmzl02_t *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    (void)display;
    i2c_register = address;
    while (count-- != 0) i2c_register = *bytes++;
    return 0;
}

void lktmzl02_port_delay_us(uint16_t us)
{
    i2c_register = (uint8_t)us;
}
