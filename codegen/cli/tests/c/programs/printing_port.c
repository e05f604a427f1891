/* A port that prints each frame, on an 8051 through ucsim's interface. */
#include "lktmzl02.h"

#if defined(__SDCC_mcs51)
static void print(char character)
{
    *(volatile __xdata uint8_t *)0xFFFF = 'w';
    *(volatile __xdata uint8_t *)0xFFFF = character;
}
#else
#include <stdio.h>
#define print putchar
#endif

int lktmzl02_port_i2c_write(lktmzl02_t *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    (void)display;
    for (; count != 0; count--, bytes++) {
        print("0123456789ABCDEF"[*bytes >> 4]);
        print("0123456789ABCDEF"[*bytes & 0x0F]);
    }
    print('\n');
    return address != 0x3E;
}

void lktmzl02_port_delay_us(uint16_t us)
{
    (void)us;
}
