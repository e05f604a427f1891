/* The thermometer without its driver. It takes the same readings, and uses the same port. */
#include "lktmzl02.h"

#include "board.h"

int main(void)
{
    reading_t reading;

    lktmzl02_port_delay_us(1000);
    for (;;) {
        board_wait_for_reading(&reading);
        if (lktmzl02_port_i2c_write(0, LKTMZL02_I2C_ADDRESS, &reading.humidity, 1)) board_stop();
    }
}
