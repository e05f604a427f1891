/*
 * Makes the calls that it reads, and passes each use of the port to the test, which has the simulator.
 * The driver's sources, DRV and STATE come before this, and `make_call` after it.
 */
#pragma GCC diagnostic ignored "-Wunused-parameter"

static int make_call(STATE *display, uint32_t call, const uint32_t *a, uint8_t *bytes, size_t *count);

static uint32_t hear(void)
{
    uint32_t number;

    fflush(stdout);
    if (fread(&number, sizeof number, 1, stdin) != 1) exit(0);
    return number;
}

static void tell(char kind, uint16_t first, uint16_t second, const uint8_t *bytes, size_t count)
{
    uint16_t head[4];

    head[0] = (uint16_t)kind;
    head[1] = first;
    head[2] = second;
    head[3] = (uint16_t)count;
    fwrite(head, sizeof head, 1, stdout);
    if (count != 0) fwrite(bytes, count, 1, stdout);
}

static int hear_bytes(uint8_t *bytes, size_t count)
{
    while (count-- != 0) *bytes++ = (uint8_t)hear();
    return (int)hear();
}

/* A driver declares only the port of its own bus, so these are declared for all. */
int DRV(port_i2c_write)(STATE *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    tell('w', address, 0, bytes, count);
    return (int)hear();
}

int DRV(port_i2c_read)(STATE *display, uint8_t address, uint8_t *bytes, uint8_t count)
{
    tell('r', address, count, NULL, 0);
    return hear_bytes(bytes, count);
}

int DRV(port_i2c_write_read)(STATE *display, uint8_t address, const uint8_t *request, uint8_t request_count,
    uint8_t *bytes, uint8_t count)
{
    tell('b', address, count, request, request_count);
    return hear_bytes(bytes, count);
}

int DRV(port_spi_write)(STATE *display, const uint8_t *bytes, uint16_t count)
{
    tell('s', 0, 0, bytes, count);
    return (int)hear();
}

void DRV(port_set_pin)(STATE *display, uint8_t pin, uint8_t level)
{
    tell('p', pin, level, NULL, 0);
}

int DRV(port_read_data)(STATE *display)
{
    tell('?', 0, 0, NULL, 0);
    return (int)hear();
}

void DRV(port_delay_us)(uint16_t us)
{
    tell('d', us, 0, NULL, 0);
}

int main(void)
{
    /* On the heap, the sanitizer sees an access past its end. */
    STATE *display = calloc(1, sizeof *display);
    static uint32_t arguments[256];
    static uint8_t bytes[2048];

    for (;;) {
        const uint32_t call = hear();
        size_t count = hear(), index;
        int outcome;

        for (index = 0; index != count; index++) bytes[index] = (uint8_t)(arguments[index] = hear());
        count = 0;
        outcome = make_call(display, call, arguments, bytes, &count);
        tell('=', (uint16_t)outcome, 0, bytes, count);
    }
}
