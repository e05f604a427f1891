// What any library on plain pins needs of the core.
volatile long count = 123451L;

void setup()
{
    pinMode(7, OUTPUT);
    digitalWrite(7, count != 0);
    delayMicroseconds(4);
    delay(1);
}

void loop() {}
