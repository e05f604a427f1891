/* {{ marker }}. What the driver's files share. Your code needs none of it. */
#ifndef DRV_PRIVATE_H_INCLUDED
#define DRV_PRIVATE_H_INCLUDED

#include "{{ file }}.h"

/* Tables stay in flash. SDCC puts constants there by itself, and needs only a short pointer. */
#if defined(__AVR__)
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define FLASH
#define READ_8(entry) pgm_read_byte(&(entry))
#define READ_16(entry) pgm_read_word(&(entry))
#define READ_32(entry) pgm_read_dword(&(entry))
#else
#define IN_FLASH
#if defined(__SDCC_mcs51)
#define FLASH __code
#elif defined(__C51__)
#define FLASH code
#else
#define FLASH
#endif
#define READ_8(entry) (entry)
#define READ_16(entry) (entry)
#define READ_32(entry) (entry)
#endif

/* Marks a pointer to a local variable. */
#if defined(__SDCC_mcs51) && defined(__SDCC_MODEL_SMALL) && !defined(__SDCC_USE_XSTACK)
#define LOCAL __idata
#else
#define LOCAL
#endif

/* Keeps a pointer in one of the AVR's two registers that take an offset. Its gcc often picks the third. */
#if defined(__AVR__) && defined(__GNUC__)
#define PREFER_OFFSETS(pointer) __asm__("" : "+b"(pointer))
#else
#define PREFER_OFFSETS(pointer) ((void)0)
#endif

/* A flag is raised before the I/O that it covers, and lowered after it. A flush sees to the rest. */
#define SETTINGS_STALE 0x01 /* The chip's settings may differ from the remembered ones. */
{% if ram %}
#define PICTURE_DIRTY 0x02 /* The next flush must look at the picture. */
#define RAM_STALE 0x04 /* The chip's RAM may differ from the copy of it. */
#define RAM_GARBAGE 0x08 /* It may hold something that must not be seen. */
{% if ram.page %}
#define PAGE_STALE 0x10 /* The chip's RAM page may be other than 0. */
{% endif %}
{% if ram.write_mode %}
#define WRITE_MODE_STALE 0x20 /* The chip may not be set up for RAM writes. */
{% endif %}
{% endif %}
{% if not bus.is_i2c %}
#define PINS_IDLE 0x40 /* A frame has ended since the driver started. */
{% endif %}

#define RAISE(display, mask) ((display)->flags = (uint8_t)((display)->flags | (mask)))
#define LOWER(display, mask) ((display)->flags = (uint8_t)((display)->flags & ~(mask)))
#define BITS_IF(condition, bits) ((condition) ? (uint8_t)(bits) : (uint8_t)0)
{% if can_be_interrupted %}

/* What `unfinished` holds. Sequences that make up for each other share a higher number. */
#define FINISHED 0
#define START_UP 1
{% endif %}
{% if awake %}

/* In standby, the chip ignores all but the command that ends it. This is what the driver knows. */
#define STANDBY_UNKNOWN 0 /* Another driver may have left the chip asleep. */
#define STANDBY_AWAKE 1
#define STANDBY_RESTORING 2 /* It is kept awake until it has every setting. */
#define STANDBY_ASLEEP 3
#define STANDBY_BEHIND 4 /* It is asleep, and something waits for it to wake. */

#define TURNS_CHIP_ON(bits) (((bits) & {{ awake.mask }}) != {{ awake.off }})
#define IS_TO_BE_AWAKE(display) TURNS_CHIP_ON((display)->settings[{{ awake.slot }}])

void drv_mark_missed({{ type }} *display, uint8_t wakes);
uint8_t drv_holds_back({{ type }} *display);
{% if can_read %}
int drv_wake_to_read({{ type }} *display) DRV_STACKED;
{% endif %}
{% endif %}

/* Counts the {% if whole_bytes %}bytes{% else %}bits{% endif %} of a frame. */
typedef {{ length_type }} length_t;
#define FRAME_BYTES {{ frame_bytes }}
{% if ram %}

/* A word is the {{ ram.word_bits }} bits of one address. Words count from the picture's first address. */
typedef {{ ram.index_type }} index_t;
#define FIRST_ADDRESS {{ ram.first }}
#define END_ADDRESS {{ ram.end }}
#define PICTURE_WORDS {{ ram.words }}
#define PICTURE_BYTES {{ ram.picture_bytes }}
{% if whole_bytes %}
#define PICTURE_FRAME_BYTES {{ ram.picture_frame_bytes }} /* the longest frame of a flush */
{% endif %}
{% if ram.word_bits == 8 %}
#define WORD_OF(bytes, word) ((bytes)[word])
{% else %}
#define WORD_OF(bytes, word) ((uint8_t)(((word) & 1) ? (bytes)[(word) >> 1] & 0x0F : (bytes)[(word) >> 1] >> 4))
{% endif %}

/* How many words a frame may carry. */
{% if bus.is_i2c %}
#if DRV_MAX_TRANSFER <= {{ ram.header_bytes }}
#define FRAME_WORDS {{ ram.words_per_write }}
#elif DRV_MAX_TRANSFER - {{ ram.header_bytes }} < {{ ram.frame_elements }}
#define FRAME_WORDS ((DRV_MAX_TRANSFER - {{ ram.header_bytes }}) * {{ ram.words_per_write }})
#else
#define FRAME_WORDS {{ ram.frame_words }}
#endif
{% else %}
#define FRAME_WORDS {{ ram.frame_words }}
{% endif %}

/* Replaces the bits of `mask` in one byte of the picture. */
#define PUT(index, mask, bits) (display->picture[index] = (uint8_t)((display->picture[index] & ~(mask)) | (bits)))
{% endif %}

/* The functions below that send something give 1 if the port failed, and else 0. */
{% if bus.is_i2c and bus.address %}
#define ADDRESS_OF(display) {% if bus.straps %}((display)->address){% else %}DRV_I2C_ADDRESS{% endif %}
{% endif %}
{% if whole_bytes %}
uint8_t drv_write_frame({{ type }} *display, const uint8_t LOCAL *frame, length_t length);
{% else %}
#if DRV_SPI
/* A frame's bits collect in the variables `frame` and `length`. */
length_t drv_put_bits(uint8_t LOCAL *frame, length_t length, {{ field_type }} bits, uint8_t width);
#define OPEN_FRAME() (length = 0)
#define PUT_BITS(bits, width) (length = drv_put_bits(frame, length, ({{ field_type }})(bits), width))
#define CLOSE_FRAME() (drv_port_spi_write(display, frame, (uint16_t)((length + 7u) >> 3)) != 0)
#else
/* A frame's bits go straight to the pins. */
void drv_open_frame({{ type }} *display);
void drv_send_bits({{ type }} *display, {{ field_type }} bits, uint8_t width);
uint8_t drv_close_frame({{ type }} *display);
#define OPEN_FRAME() drv_open_frame(display)
#define PUT_BITS(bits, width) drv_send_bits(display, ({{ field_type }})(bits), width)
#define CLOSE_FRAME() drv_close_frame(display)
#endif
{% endif %}
{% if can_read %}
uint8_t drv_read_frame({{ type }} *display, {% if whole_bytes %}const uint8_t LOCAL *frame, length_t length,
    {% endif %}uint8_t *answer, uint16_t count{% if not whole_bytes %}, uint8_t width{% endif %}{% if bus.waits_for_answer %}, uint16_t wait_us{% endif %}) DRV_STACKED;
{% endif %}
{% if commands %}
uint8_t drv_write_command({{ type }} *display, {% if not command_width %}uint8_t command, {% endif %}drv_word_t bits);
uint8_t drv_transmit({{ type }} *display, uint8_t command, drv_word_t bits);
{% endif %}
{% if slots %}
#define SETTING_COUNT {{ slots | length }} /* The first so many commands are remembered. */
uint8_t drv_configure({{ type }} *display, uint8_t first, uint8_t end);
#define RESEND(display, command) drv_transmit(display, command, (display)->settings[command])
#define RESEND_WITH(display, command, mask, bits) \
    drv_transmit(display, command, (drv_word_t)(((display)->settings[command] & (drv_word_t)~(drv_word_t)(mask)) | (bits)))
{% endif %}
{% if ram %}
drv_word_t drv_made_safe(const {{ type }} *display, uint8_t command, drv_word_t bits);
void drv_forget_ram({{ type }} *display);
void drv_put_cell({{ type }} *display, uint16_t position, int on) DRV_STACKED;

/* Whether a flush has nothing to see to but the picture. */
#define IS_IN_ORDER(display) ({% if can_be_interrupted %}(display)->unfinished == FINISHED && {% endif %}!((display)->flags & (SETTINGS_STALE | RAM_STALE)))
#define CELL_AT(bytes, position) (((bytes)[(position) >> 3] >> (7 - ((position) & 7))) & 1)
{% endif %}
void drv_load_defaults({{ type }} *display);
{% if glass and glass.readouts %}
{% include "readouts.h" %}
{% endif %}

#endif
