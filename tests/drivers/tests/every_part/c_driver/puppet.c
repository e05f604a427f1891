/*
 * Makes the calls that it reads, and passes each use of the port to the test, which has the simulator.
 * Before this come the driver's sources, DRV, and the functions that know one description's names.
 */
static unsigned long next(void)
{
    unsigned long number;

    fflush(stdout);
    if (scanf("%lu", &number) != 1) exit(0);
    return number;
}

static void print_line(const uint8_t *bytes, unsigned long count)
{
    while (count-- != 0) printf(" %u", (unsigned)*bytes++);
    printf("\n");
}

static int take_answer(uint8_t *bytes, unsigned long count)
{
    while (count-- != 0) *bytes++ = (uint8_t)next();
    return (int)next();
}

/* A driver declares only the port of its own bus, so these are declared for all. */
int DRV(port_i2c_write)(STATE *display, uint8_t address, const uint8_t *bytes, uint8_t count)
{
    printf("write %u", (unsigned)address);
    print_line(bytes, count);
    return (int)next();
}

int DRV(port_i2c_read)(STATE *display, uint8_t address, uint8_t *bytes, uint8_t count)
{
    printf("read %u %u\n", (unsigned)address, (unsigned)count);
    return take_answer(bytes, count);
}

int DRV(port_i2c_write_read)(STATE *display, uint8_t address, const uint8_t *request, uint8_t request_count,
    uint8_t *bytes, uint8_t count)
{
    printf("read %u %u", (unsigned)address, (unsigned)count);
    print_line(request, request_count);
    return take_answer(bytes, count);
}

int DRV(port_spi_write)(STATE *display, const uint8_t *bytes, uint16_t count)
{
    printf("spi");
    print_line(bytes, count);
    return (int)next();
}

void DRV(port_set_pin)(STATE *display, uint8_t pin, uint8_t level)
{
    printf("pin %u %u\n", (unsigned)pin, (unsigned)level);
}

int DRV(port_read_data)(STATE *display)
{
    printf("sample\n");
    return (int)next();
}

void DRV(port_delay_us)(uint16_t us)
{
    printf("wait %u\n", (unsigned)us);
}

int main(void)
{
    /* On the heap, the sanitizer sees an access past its end. */
    STATE *display = malloc(sizeof *display);

    for (;;) {
        unsigned long arguments[64], call = next(), count = next(), index;
        uint8_t bytes[64];
        int outcome;

        for (index = 0; index != count; index++) bytes[index] = (uint8_t)(arguments[index] = next());
        count = 0;
        outcome = make_call(display, call, arguments, bytes, &count);
        printf("gives %d", outcome);
        print_line(bytes, outcome == 0 ? count : 0);
    }
}
