/*
 * Reads lines that each draw something, and prints the outcome and the picture. Before this come the
 * driver's sources, DRV, STATE, and `plain`, which calls a readout's own functions.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void)
{
    STATE *display = calloc(1, sizeof *display);
    char call, text[200];
    int target, outcome;
    long value;
    unsigned first, second, index;

    while (scanf(" %c %d %ld %u %u", &call, &target, &value, &first, &second) == 5 && fgets(text, sizeof text, stdin)) {
        const DRV(readout_t) readout = (DRV(readout_t))target;
        const char *rest = text + 1;

        text[strlen(text) - 1] = '\0';
        switch (call) {
        case 'i': outcome = plain(display, target, (int32_t)value, first); break;
        case 'n': outcome = DRV(show_fixed)(display, readout, (int32_t)value, (uint8_t)first, second); break;
        case 's': outcome = DRV(show_suffixed)(display, readout, (int32_t)value, (uint8_t)first, second, rest); break;
        case 'h': outcome = DRV(show_hex)(display, readout, (uint32_t)value, second); break;
        case 't': outcome = DRV(show_text)(display, readout, rest, second); break;
        case 'w': outcome = DRV(show_window)(display, readout, rest, (uint16_t)first); break;
        case 'd': outcome = DRV(show_digit)(display, readout, (uint8_t)first, (uint16_t)second); break;
        case 'a': outcome = DRV(light)(display, (DRV(area_t))target, (int)value); break;
        case 'p': outcome = DRV(light_digits)(display, (DRV(area_t))target, (uint8_t)first, 2, (uint8_t)second, (int)value); break;
        default: outcome = DRV(show_dashes)(display, readout); break;
        }
        printf("%d ", outcome);
        for (index = 0; index != sizeof display->picture; index++) printf("%02X", (unsigned)display->picture[index]);
        printf("\n");
    }
    free(display);
    return 0;
}
