{% set element = false %}
/* Writes the picture's addresses from `address` up to `end` in one frame. */
static uint8_t write_run({{ type }} *display, index_t address, index_t end)
{
{% include "write_run.c" %}
}

#define NO_CHANGE ((index_t)~0u) /* beyond the reach of any run */
#define FRAME_COST {{ ram.frame_cost }} /* So many words take as long as starting a frame at the word `next`. */

/* Finds the first word from about `word` on that differs from the copy, and corrects the copy. */
static index_t take_change({{ type }} *display, index_t word)
{
    {{ ram.index_type | replace(from="uint", to="uint_fast") }} index = word{% if ram.word_bits == 4 %} >> 1{% endif %};

    for (; index != PICTURE_BYTES; index++) {
        {% if ram.word_bits == 8 %}const {% endif %}uint8_t changed = display->picture[index] ^ display->sent[index];

        if (changed == 0) continue;
{% if ram.word_bits == 8 %}
        display->sent[index] ^= changed;
        return (index_t)index;
{% else %}
        word = (index_t)(index << 1);
        if (changed & 0xF0) changed &= 0xF0;
        else word++;
        display->sent[index] ^= changed;
{% if ram.words % 2 == 1 %}
        if (word == PICTURE_WORDS) break; /* The last byte holds only one word. */
{% endif %}
        return word;
{% endif %}
    }
    return NO_CHANGE;
}

/* Sends the cheapest frames that bring the chip's RAM in line with the picture. */
static uint8_t write_picture({{ type }} *display)
{
    index_t next;

    if (display->flags & RAM_STALE) {
        /* A false copy makes every word count as changed. */
        for (next = 0; next != PICTURE_BYTES; next++) {
            const uint8_t other = (uint8_t)~display->picture[next];

            display->sent[next] = other;
        }
    }
    next = take_change(display, 0);
    while (next != NO_CHANGE) {
        index_t start = next, end;

        RAISE(display, RAM_STALE);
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
        } while (next <= (index_t)(end + FRAME_COST));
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
