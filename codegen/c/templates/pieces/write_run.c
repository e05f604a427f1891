{# The body of a function that writes the addresses from `address` up to `end` in one frame. #}
    uint8_t frame[FRAME_BYTES];
    length_t length = 0;

{% if awake %}
    if (drv_holds_back(display)) return 0;
{% endif %}
{% if ram.write_mode %}
    if (display->flags & WRITE_MODE_STALE) {
        const drv_word_t mode = drv_made_safe(display, {{ ram.write_mode }}, display->settings[{{ ram.write_mode }}]);
        if (drv_write_command(display, {% if not command_width %}{{ ram.write_mode }}, {% endif %}mode)) return 1;
        LOWER(display, WRITE_MODE_STALE);
    }
{% endif %}
{% set header = ram.write_header %}
{% include "header.c" %}
    for (; address != end; {% if ram.words_per_write == 1 %}address++{% else %}address = (index_t)(address + 2){% endif %}) {
{% if whole_bytes %}
        frame[length++] = {{ element }};
{% else %}
        length = drv_put_bits(frame, length, {{ element }}, {{ ram.word_bits }});
{% endif %}
    }
{% if not whole_bytes %}
#if DRV_SPI
    {
        /* The chip may keep the bits that fill the last byte, so they are what it is to hold anyway. */
        length_t padded = length;
        for (; padded < ((length + 7u) & ~7u); address++) {
            index_t word;
            if (address == END_ADDRESS) address = 0;
            word = (index_t)(address - FIRST_ADDRESS);
            padded = drv_put_bits(frame, padded, word < PICTURE_WORDS ? WORD_OF({{ outcome }}, word) : 0u, {{ ram.word_bits }});
        }
    }
#endif
{% endif %}
{% if addressing %}
    if (!drv_write_frame(display, frame, length)) return 0;
    RAISE(display, {{ addressing_stale }});
    return 1;
{% else %}
    return drv_write_frame(display, frame, length);
{% endif %}
