/* {{ marker }}. The chip's RAM by address. */
#include "{{ file }}_private.h"
{% if not awake %}

/* Makes the next flush send the whole picture, unless the glass must keep what it shows. */
void drv_forget_ram({{ type }} *display)
{
    if (!(display->flags & RAM_STALE)) RAISE(display, RAM_STALE | PICTURE_DIRTY);
}
{% endif %}

{% if ram.word_bits == 8 %}
#define PUT_WORD(bytes, word, bits) ((bytes)[word] = (uint8_t)(bits))
{% else %}
#define PUT_WORD(bytes, word, bits) ((bytes)[(word) >> 1] = (uint8_t)(((word) & 1) \
    ? ((bytes)[(word) >> 1] & 0xF0) | ((bits) & 0x0F) \
    : ((bytes)[(word) >> 1] & 0x0F) | ((bits) & 0x0F) << 4))
{% endif %}

int drv_redraw({{ type }} *display) DRV_STACKED
{
{% if glass %}
    index_t word;

    if (!IS_IN_ORDER(display)) {
        drv_forget_ram(display);
        return drv_flush(display);
    }
    /* A false copy makes the glass's words count as changed. */
    for (word = {{ glass.first_word }}; word != {{ glass.end_word }}; word++) {
        const uint8_t other = (uint8_t)~WORD_OF(display->picture, word);
        PUT_WORD(display->sent, word, other);
    }
    RAISE(display, PICTURE_DIRTY);
{% else %}
    drv_forget_ram(display);
{% endif %}
    return drv_flush(display);
}
{% if ram.reverses_elements %}

/* An element has D0 in bit 0, and D0 travels first. */
static uint8_t reversed(uint8_t element) DRV_STACKED
{
    uint8_t bits = 0, left;

    for (left = {{ ram.word_bits }}; left != 0; left--) {
        bits = (uint8_t)(bits << 1 | (element & 1));
        element >>= 1;
    }
    return bits;
}
{% set element = "reversed(*elements++)" %}
{% else %}
{% set element = "*elements++" %}
{% endif %}

/* Whether RAM has `count` elements from `address` on. */
#define IS_IN_RAM(address, count) ((address) < END_ADDRESS && (count) <= (uint16_t)(END_ADDRESS - (address)){% if ram.words_per_write == 2 %} / 2u{% endif %})

/* Where the frame that starts at `address` ends. */
#define END_OF_FRAME(address, end) ((index_t)((end) - (address) > FRAME_WORDS ? (address) + FRAME_WORDS : (end)))

/* Writes the addresses from `address` up to `end` in one frame. */
static uint8_t write_elements({{ type }} *display, index_t address, index_t end, const uint8_t *elements) DRV_STACKED
{
{% include "write_run.c" %}
}

/* Notes a word that goes to the chip without a flush. */
static void overwrite({{ type }} *display, index_t address, uint8_t bits) DRV_STACKED
{
    const index_t word = (index_t)(address - FIRST_ADDRESS);

    if (word >= PICTURE_WORDS) return;
    PUT_WORD(display->picture, word, bits);
    PUT_WORD(display->sent, word, bits);
}

int drv_write_ram({{ type }} *display, uint16_t address, const uint8_t *elements, uint16_t count) DRV_STACKED
{
    /* A chip whose settings are stale may be at another duty, and drop the write. */
    const uint8_t settles = IS_IN_ORDER(display);
    index_t start = (index_t)address, end = start;
    uint16_t index;

    if (!IS_IN_RAM(address, count)) return DRV_ERROR_OUT_OF_RANGE;
{% if ram.word_bits * ram.words_per_write == 4 %}
    for (index = 0; index != count; index++) {
        if (elements[index] > 0x0F) return DRV_ERROR_OUT_OF_RANGE;
    }
{% endif %}
    /* The whole picture changes first, so that a flush after a failure finishes the write. */
    for (index = 0; index != count; index++) {
{% if ram.words_per_write == 2 %}
        overwrite(display, end++, (uint8_t)(elements[index] >> 4));
{% endif %}
        overwrite(display, end++, {% if ram.reverses_elements %}reversed(elements[index]){% else %}elements[index]{% endif %});
        RAISE(display, PICTURE_DIRTY);
    }
{% if not whole_bytes %}
    /* The rest of an SPI frame's last byte comes from the copy, which must not be a false one. */
    for (index = 0; !settles && index != PICTURE_BYTES; index++) display->sent[index] = display->picture[index];
{% endif %}
    drv_forget_ram(display);
    while (start != end) {
        const index_t next = END_OF_FRAME(start, end);

        if (write_elements(display, start, next, elements)) return DRV_ERROR_BUS;
        elements += (next - start){% if ram.words_per_write == 2 %} / 2{% endif %};
        start = next;
    }
    if (settles) LOWER(display, RAM_STALE);
    return DRV_OK;
}
{% if ram.read_header %}

#if DRV_READS
/* Reads the addresses from `address` up to `end` in one frame. */
static uint8_t read_elements({{ type }} *display, index_t address, index_t end, uint8_t *elements) DRV_STACKED
{
    const uint16_t count = (uint16_t)((end - address){% if ram.words_per_write == 2 %} / 2{% endif %});
{% if whole_bytes %}
    uint8_t frame[4];
    length_t length = 0;
{% endif %}

{% set header = ram.read_header %}
{% include "header.c" %}
{% if ram.page %}
    if (!drv_read_frame(display, frame, length, elements, count)) return 0;
    RAISE(display, PAGE_STALE);
    return 1;
{% else %}
    return drv_read_frame(display, {% if whole_bytes %}frame, length, {% endif %}elements, count{% if not whole_bytes %}, {{ ram.word_bits }}{% endif %}{% if bus.waits_for_answer %}, 0{% endif %});
{% endif %}
}

int drv_read_ram({{ type }} *display, uint16_t address, uint8_t *elements, uint16_t count) DRV_STACKED
{
    index_t start = (index_t)address;
    const index_t end = (index_t)(address + count{% if ram.words_per_write == 2 %} * 2u{% endif %});
{% if awake %}
    int error;
{% endif %}

    if (!IS_IN_RAM(address, count)) return DRV_ERROR_OUT_OF_RANGE;
{% if awake %}
    error = drv_wake_to_read(display);
    if (error) return error;
{% endif %}
{% if ram.write_mode %}
    /* A raw command may have stopped the pointer from stepping. */
    if (RESEND(display, {{ ram.write_mode }})) return DRV_ERROR_BUS;
{% endif %}
    while (start != end) {
        const index_t next = END_OF_FRAME(start, end);

        if (read_elements(display, start, next, elements)) return DRV_ERROR_BUS;
{% if ram.reverses_elements %}
        for (; start != next; start++, elements++) *elements = reversed(*elements);
{% else %}
        elements += (next - start){% if ram.words_per_write == 2 %} / 2{% endif %};
        start = next;
{% endif %}
    }
    return DRV_OK;
}
#endif
{% endif %}
