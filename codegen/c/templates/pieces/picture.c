{% if ram.word_bits == 4 %}
/* What travels for the word `word`{% if ram.words_per_write == 2 %} and the next. From an odd word, that straddles two bytes{% endif %}. */
static uint8_t element_at(const {{ type }} *display, index_t word)
{
{% if ram.words_per_write == 2 %}
    const uint8_t DRV_RAM *bytes = &display->picture[word >> 1];

    if (word & 1) return (uint8_t)((uint8_t)(bytes[0] << 4) | (uint8_t)(bytes[1] >> 4));
    return bytes[0];
{% else %}
    const uint8_t pair = display->picture[word >> 1];

    return (uint8_t)((word & 1) ? pair & 0x0F : pair >> 4);
{% endif %}
}

{% set element = "element_at(display, (index_t)(address - FIRST_ADDRESS))" %}
{% else %}
{% set element = "display->picture[address - FIRST_ADDRESS]" %}
{% endif %}
{% set outcome = "display->picture" %}
/* Writes the picture's addresses from `address` up to `end` in one frame. */
static uint8_t write_run({{ type }} *display, index_t address, index_t end)
{
{% include "write_run.c" %}
}

/*
 * Finds the first word from about `word` on that differs from the copy, and corrects the copy. With
 * none, it gives one past the picture.
 */
static index_t take_change({{ type }} *display, index_t word)
{
    {{ ram.index_type | replace(from="uint", to="uint_fast") }} index = word{% if ram.word_bits == 4 %} >> 1{% endif %};

    for (; index != PICTURE_BYTES; index++) {
        const uint8_t changed = display->picture[index] ^ display->sent[index];

        if (changed == 0) continue;
{% if ram.word_bits == 8 %}
        display->sent[index] ^= changed;
        return (index_t)index;
{% else %}
        word = (index_t)(index << 1);
        if (changed <= 0x0F) word++;
        display->sent[index] ^= changed <= 0x0F ? changed : changed & 0xF0;
        return word;
{% endif %}
    }
    return PICTURE_WORDS;
}

/* Sends the cheapest frames that bring the chip's RAM in line with the picture. */
static uint8_t write_picture({{ type }} *display)
{
    index_t next;

    if (display->flags & RAM_STALE) {
        for (next = 0; next != PICTURE_BYTES; next++) display->sent[next] = (uint8_t)~display->picture[next];
    }
    next = take_change(display, 0);
    if (next < PICTURE_WORDS) RAISE(display, RAM_STALE);
    while (next < PICTURE_WORDS) {
        index_t start = next, end;

        /* A run goes on through unchanged words as long as that is no dearer than a new frame. */
        do {
{% if ram.words_per_write == 2 %}
            end = (index_t)(start + ((index_t)(next - start) | 1) + 1);
{% else %}
            end = (index_t)(next + 1);
{% endif %}
            next = take_change(display, next);
#if FRAME_WORDS < PICTURE_WORDS
            if ((index_t)(next - start) >= FRAME_WORDS) break;
#endif
        } while (next < PICTURE_WORDS && next <= end + {{ ram.frame_cost }});
{% if ram.words_per_write == 2 %}
        /* The last byte must not run over the end, where the pointer may wrap. */
        if (end > PICTURE_WORDS) {
            start--;
            end--;
        }
{% endif %}
        if (write_run(display, (index_t)(FIRST_ADDRESS + start), (index_t)(FIRST_ADDRESS + end))) return 1;
    }
    LOWER(display, PICTURE_DIRTY | RAM_STALE | RAM_GARBAGE);
    return 0;
}
