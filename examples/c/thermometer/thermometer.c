/* The thermometer of examples/glass/lktmzl02.toml. It drops the temperature's decimal above 199.9. */
#include "lktmzl02.h"

#include "board.h"

int main(void)
{
    static lktmzl02_t display;
    reading_t reading;

    if (lktmzl02_init(&display) != LKTMZL02_OK) board_stop();
    lktmzl02_percent(&display, 1);
    lktmzl02_battery_outline(&display, 1);
    for (;;) {
        board_wait_for_reading(&reading);
        /* A value that does not fit shows as dashes, which is all that a thermometer can do about it. */
        lktmzl02_temperature_fit(&display, reading.tenths);
        lktmzl02_humidity(&display, reading.humidity);
        lktmzl02_battery(&display, reading.battery);
        lktmzl02_unit(&display, reading.is_fahrenheit ? LKTMZL02_UNIT_FAHRENHEIT : LKTMZL02_UNIT_CELSIUS);
        /* After a failure, the next flush sends what the chip has missed. */
        lktmzl02_flush(&display);
    }
}
