/* Starts a program on QEMU's micro:bit. Like newlib's start-up, it clears the variables with memset. */
#include <string.h>

extern char bss_start[], bss_end[];
int main(void);

int reset(void)
{
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    return main();
}

__attribute__((section(".vectors"), used)) static const struct {
    unsigned long stack;
    int (*reset)(void);
} vectors = { 0x20004000, reset };
