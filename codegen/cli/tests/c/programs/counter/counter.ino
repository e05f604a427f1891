// Starts, shows a battery level and a long, and then the next number, between two marks.
#include <six_digit.h>

SixDigit display(7, 5, 6);
volatile long count = 123451L;

void setup()
{
    display.begin();
    display.battery(2);
    display.digits(count);
    display.flush();
    GPIOR0 = 1;
    display.digits(count + 1);
    display.flush();
    GPIOR0 = 2;
}

void loop() {}
