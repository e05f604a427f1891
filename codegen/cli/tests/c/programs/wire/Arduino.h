// What the class needs of Arduino, for a computer, where `long` and `double` have 64 bits.
#pragma once
#include <math.h>
#include <stddef.h>
#include <stdint.h>

struct String {
    const char *c_str() const;
};

inline void delayMicroseconds(unsigned) {}
