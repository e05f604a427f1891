// Gives a readout each type of value.
#include <six_digit.h>

SixDigit display(7, 5, 6);

#define SHOW(...) (display.digits(__VA_ARGS__), display.flush())

void setup()
{
    char text[] = "Err";

    display.begin();
    SHOW(23.4);
    SHOW(23.46, 1);
    SHOW(-0.5f, 2);
    SHOW(99999.46, 3, SIX_DIGIT_FIT);
    SHOW(4294967295UL);
    SHOW(-12);
    SHOW(NAN);
    SHOW(text);
    SHOW(String("12") + "3");
    SHOW((uint8_t)200);
    SHOW(0x100000005LL);
    SHOW(2340, 2);
    SHOW(0x80000000UL, 0, SIX_DIGIT_ROLL_OVER);
    SHOW(1234567891L, 0, SIX_DIGIT_ROLL_OVER);
    SHOW(1e10);
    SHOW(0.53, 2, SIX_DIGIT_TRUNCATE);
    SHOW(0.539, 1, SIX_DIGIT_TRUNCATE);
}

void loop() {}
