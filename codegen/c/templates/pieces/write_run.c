{# The body of a function that writes the addresses from `address` up to `end` in one frame. They come from the picture, unless `element` is set. #}
{% if whole_bytes %}
    uint8_t frame[{% if element %}FRAME_BYTES{% else %}PICTURE_FRAME_BYTES{% endif %}];
    length_t length = 0;
{% else %}
#if DRV_SPI
    uint8_t frame[FRAME_BYTES];
    length_t length;
#endif
{% endif %}
{% if not element and ram.words_per_write == 2 %}
    const uint8_t DRV_RAM *bytes = &display->picture[(index_t)(address - FIRST_ADDRESS) >> 1];
{% endif %}

{% if awake %}
    if (drv_holds_back(display)) return 0;
{% endif %}
{% if ram.write_mode %}
    if (display->flags & WRITE_MODE_STALE) {
        if (drv_write_command(display, {% if not command_width %}{{ ram.write_mode }}, {% endif %}{{ ram.write_mode_bits }})) return 1;
        LOWER(display, WRITE_MODE_STALE);
    }
{% endif %}
{% set header = ram.write_header %}
{% include "header.c" %}
    do {
{% if element %}
{% set next = element %}
{% elif ram.words_per_write == 2 %}
{% set next = "element" %}
        uint8_t element = *bytes++;

        /* From an odd word on, each byte that travels straddles two of the picture's. */
        if ((address ^ FIRST_ADDRESS) & 1) element = (uint8_t)((uint8_t)(element << 4) | *bytes >> 4);
{% else %}
{% set next = "WORD_OF(display->picture, word)" %}
        const index_t word = (index_t)(address - FIRST_ADDRESS);

{% endif %}
        {% if whole_bytes %}frame[length++] = {{ next }};{% else %}PUT_BITS({{ next }}, {{ ram.word_bits }});{% endif %}
{% if ram.words_per_write == 2 %}
        address += 2;
    } while (address != end);
{% else %}
    } while (++address != end);
{% endif %}
{% if not whole_bytes %}
#if DRV_SPI
    {
        /* The chip may keep the bits that fill the last byte, so they are what it is to hold anyway. */
        length_t padded = length;

        for (; padded < ((length + 7u) & ~7u); address++) {
            index_t word;

            if (address == END_ADDRESS) address = 0;
            word = (index_t)(address - FIRST_ADDRESS);
            padded = drv_put_bits(frame, padded, word < PICTURE_WORDS ? WORD_OF(display->{% if element %}sent{% else %}picture{% endif %}, word) : 0u, {{ ram.word_bits }});
        }
    }
#endif
{% endif %}
{% if addressing %}
    if (!{{ send_frame }}) return 0;
    RAISE(display, {{ addressing_stale }});
    return 1;
{% else %}
    return {{ send_frame }};
{% endif %}
