// Three classes on one `Wire`. The argument says whose traffic to print.
#include <assert.h>

#include <lktmzl02.h>
#include <vk2c24b.h>
#include <vk36n16i.h>

TwoWire Wire;

static void thermometer()
{
    Lktmzl02 display;

    Wire.error = 2;
    assert(display.begin() == LKTMZL02_ERROR_BUS && display.wireError() == 2);
    Wire.error = 0;
    display.begin();
    assert(display.battery(0x100000001) == LKTMZL02_ERROR_OVERFLOW);
    assert(display.temperature(0x100000001) == LKTMZL02_ERROR_OVERFLOW);
    assert(display.temperature(0xFFFFFFFFu) == LKTMZL02_ERROR_OVERFLOW);
    display.temperature(23.4), display.flush();
    display.temperature(23.9f, 1, LKTMZL02_TRUNCATE), display.flush();
    display.temperature(23.8999999, 1, LKTMZL02_TRUNCATE), display.flush();
}

static void full_picture()
{
    Vk2c24b display;

    display.begin();
    for (uint8_t seg = 0; seg != 100; seg++) display.setCell(seg, 0, true);
    display.flush();
}

static void slow_keys()
{
    Vk36n16i pads;
    vk36n16i_keys_t keys;

    pads.begin();
    assert(Wire.clock_hz == 50000);
    assert(pads.readKeys(keys) == 0 && vk36n16i_is_pressed(&keys, VK36N16I_KEY_TP8));
    Wire.error = 2;
    assert(pads.readKeys(keys) == VK36N16I_ERROR_BUS && pads.wireError() != 0);
}

int main(int, char **arguments)
{
    if (arguments[1][0] == 't') thermometer();
    else full_picture();
    slow_keys();
}
