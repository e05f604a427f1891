/* What the thermometer needs of its board, besides the driver's port. */
#include <stdint.h>

typedef struct {
    int16_t tenths;
    uint8_t humidity;
    uint8_t battery;
    uint8_t is_fahrenheit;
} reading_t;

void board_wait_for_reading(reading_t *reading);
void board_stop(void);
