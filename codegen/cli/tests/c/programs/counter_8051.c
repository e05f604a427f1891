/* The six-digit module on an 8051, with the README's port. */
#include "six_digit.h"

void main(void)
{
    static six_digit_t display;

    six_digit_init(&display);
    six_digit_battery(&display, 2);
    six_digit_digits(&display, 123451L);
    six_digit_flush(&display);
    six_digit_digits_fixed(&display, -70005L, 2, SIX_DIGIT_DECIMALS(1));
    six_digit_flush(&display);
    six_digit_digits_text(&display, "Err");
    six_digit_flush(&display);
    /* The interface of ucsim, which takes this as "stop". */
    *(volatile __xdata uint8_t *)0xFFFF = 's';
    for (;;) {}
}
