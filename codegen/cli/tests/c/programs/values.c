/* Shows awkward values in each way, and sends every outcome, so that two builds can be compared. */
#include "lktmzl02.h"

#include "board.h"

static lktmzl02_t display;

static void send(int outcome)
{
    const uint8_t byte = (uint8_t)outcome;

    lktmzl02_flush(&display);
    lktmzl02_port_i2c_write(&display, LKTMZL02_I2C_ADDRESS, &byte, 1);
}

int main(void)
{
    static const int32_t numbers[] = { 0, 5, -5, -10, 99, 100, 1999, -2000, 19994, -19995, 65541L, -2147483647L - 1 };
    static const char *const texts[] = { "", " 12", "-0.5", "-.5", "-19.9", "0.5", "Err", "eRR", "1.2.", "8888", "k", "\xC2\xB0" "C" };
    uint8_t index;

    lktmzl02_init(&display);
    for (index = 0; index != 12; index++) {
        const int32_t number = numbers[index];
        const char *const text = texts[index];

        send(lktmzl02_temperature(&display, number));
        send(lktmzl02_humidity(&display, number));
        send(lktmzl02_temperature_fit(&display, number));
        send(lktmzl02_temperature_fixed(&display, number, 2, LKTMZL02_FIT | LKTMZL02_ROLL_OVER));
        send(lktmzl02_temperature_suffixed(&display, number, 0, LKTMZL02_LEFT, "C"));
        send(lktmzl02_humidity_hex(&display, (uint32_t)number, LKTMZL02_ZERO_PADDED));
        send(lktmzl02_temperature_text(&display, text));
        send(lktmzl02_humidity_aligned(&display, text, LKTMZL02_LEFT));
        send(lktmzl02_temperature_window(&display, text, 1));
        send(lktmzl02_temperature_digit(&display, index & 3, (uint8_t)text[0]));
        send(lktmzl02_battery(&display, index - 1));
        send(lktmzl02_light(&display, (lktmzl02_area_t)index, index & 1));
        send(lktmzl02_write_ram(&display, index + 8u, (const uint8_t *)text, 1));
        send(lktmzl02_set_blink(&display, (lktmzl02_blink_t)index));
    }
#if defined(__SDCC_mcs51)
    board_stop();
#endif
    return 0;
}
