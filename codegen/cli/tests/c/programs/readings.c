/* The thermometer's readings. After the last one, the program stops. */
#include "board.h"

void board_stop(void)
{
#if defined(__arm__)
    /* Semihosting: the application has ended. */
    __asm__ volatile("movs r0, #0x18; ldr r1, =0x20026; bkpt 0xAB; .ltorg" ::: "r0", "r1");
#elif defined(__SDCC_mcs51)
    /* The interface of ucsim, which takes this as "stop". */
    *(volatile __xdata uint8_t *)0xFFFF = 's';
#endif
    for (;;) {}
}

void board_wait_for_reading(reading_t *reading)
{
    static uint8_t turn;

    if (++turn == 4) board_stop();
    reading->tenths = turn == 1 ? 234 : turn == 2 ? 235 : 2346;
    reading->humidity = 56;
    reading->battery = 2;
    reading->is_fahrenheit = 0;
}
