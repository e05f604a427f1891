// Prints each transfer. As the Uno's does, it drops what its buffer cannot hold, and does not say so.
#pragma once
#include <stdio.h>

struct TwoWire {
    uint32_t clock_hz = 0;
    uint8_t error = 0;

    void begin() { clock_hz = 100000; }
    void setClock(uint32_t hz) { clock_hz = hz; }
    void beginTransmission(uint8_t) {}
    size_t write(const uint8_t *bytes, size_t count)
    {
        for (size_t index = 0; !error && index < count && index < 32; index++) printf("%02X ", bytes[index]);
        return count;
    }
    uint8_t endTransmission(bool) { puts(""); return error; }
    uint8_t requestFrom(uint8_t, uint8_t count) { return error ? 0 : count; }
    int read() { return 1; }
};

extern TwoWire Wire;
