/* Reads lines of a time and the keys' bytes, and prints each line's events. */
#include <stdio.h>

#include "vk16k33.h"

int main(void)
{
    vk16k33_events_t events;
    unsigned long now_ms;

    vk16k33_events_init(&events);
    while (scanf("%lu", &now_ms) == 1) {
        vk16k33_event_t found[VK16K33_MOST_EVENTS];
        vk16k33_keys_t keys;
        unsigned index, byte, count;

        for (index = 0; index != sizeof keys.bytes && scanf("%u", &byte) == 1; index++) keys.bytes[index] = (uint8_t)byte;
        count = vk16k33_events_update(&events, (uint32_t)now_ms, &keys, found);
        for (index = 0; index != count; index++) printf("%d:%d ", (int)found[index].kind, (int)found[index].key);
        printf("%d\n", vk16k33_events_are_idle(&events));
    }
    return 0;
}
