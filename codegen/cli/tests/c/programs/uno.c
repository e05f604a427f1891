/* Runs an Uno's program under simavr for 150 ms, and saves pins 7, 5 and 6 as a CSV of /CS, /WR and DATA. */
#include <stdio.h>

#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#define HZ 16000000
#define DDRD 0x2A
#define PORTD 0x2B
#define GPIOR0 0x3E

static void ignore(avr_t *avr, const int level, const char *format, va_list arguments) {}

int main(int count, char **arguments)
{
    static elf_firmware_t firmware;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    FILE *capture = fopen(arguments[2], "w");
    unsigned last = 0, mark = 0;

    avr_global_logger_set(ignore);
    if (elf_read_firmware(arguments[1], &firmware) != 0) return 1;
    avr_init(avr);
    firmware.frequency = HZ;
    avr_load_firmware(avr, &firmware);
    fprintf(capture, "Time [s],CS,WR,DATA\n");
    while (avr->cycle < HZ / 1000 * 150) {
        /* The module pulls up a pin that is no output. */
        const unsigned pins = (avr->data[PORTD] | ~avr->data[DDRD]) & 0xE0;

        if (pins != last) fprintf(capture, "%.9f,%u,%u,%u\n", (double)avr->cycle / HZ, pins >> 7, pins >> 5 & 1, pins >> 6 & 1);
        last = pins;
        /* A program marks its moments in a spare register. */
        if (avr->data[GPIOR0] != mark) printf("mark %llu\n", (unsigned long long)avr->cycle);
        mark = avr->data[GPIOR0];
        if (avr_run(avr) == cpu_Crashed) return 1;
    }
    fprintf(capture, "0.15,%u,%u,%u\n", last >> 7, last >> 5 & 1, last >> 6 & 1);
    return fclose(capture);
}
