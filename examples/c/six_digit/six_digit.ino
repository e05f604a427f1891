// The six-digit HT1621 module of examples/glass/six-digit.toml, as a counter.
#include <six_digit.h>

SixDigit display(7, 5, 6); // /CS, /WR, DATA
long count = 123451L;

void setup()
{
    display.begin();
    display.battery(2);
}

void loop()
{
    display.digits(count++);
    display.flush();
    delay(100);
}
