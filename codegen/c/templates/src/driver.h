/* {{ marker }}. Change the description, and generate it again. */

{{ title | doc }}
#ifndef DRV_H_INCLUDED
#define DRV_H_INCLUDED

#include <stdint.h>

/* ---- Switches. Define one for the whole project, as in -DDRV_RAM=__xdata. ---- */

/** The memory that holds the driver's state on an 8051, where a plain pointer is large and slow. */
#ifndef DRV_RAM
#if defined(__SDCC_mcs51) && defined(__SDCC_MODEL_SMALL)
#define DRV_RAM {% if is_large %}__xdata{% else %}__idata{% endif %}
#else
#define DRV_RAM
#endif
#endif

/** Keeps a seldom-used function's variables on the stack. SDCC would set RAM aside for them. */
#if defined(__SDCC_mcs51)
#define DRV_STACKED __reentrant
#else
#define DRV_STACKED
#endif
{% if can_read %}

/** With 1 the driver can read the chip, and the port needs a function for that. */
#ifndef DRV_READS
{% if reads_by_default %}
#define DRV_READS 1
{% elif registers %}
#ifdef ARDUINO
#define DRV_READS 1
#else
#define DRV_READS 0
#endif
{% else %}
#define DRV_READS 0
{% endif %}
#endif
{% endif %}
{% if bus.is_i2c %}
{% if ram %}

/** The most bytes that an I2C transfer may have after the address. Longer RAM accesses are split. */
#ifndef DRV_MAX_TRANSFER
#ifdef ARDUINO
#define DRV_MAX_TRANSFER 32
#else
#define DRV_MAX_TRANSFER {{ bus.most_bytes }}
#endif
#endif
{% endif %}

{% if bus.address %}
/** The chip's 7-bit address{% if bus.straps %}, unless the configuration has another{% endif %}. */
#define DRV_I2C_ADDRESS {{ bus.address }}

{% endif %}
/** The fastest clock. */
#define DRV_I2C_MAX_HZ {{ bus.max_hz }}UL
{% else %}
{% if bus.supplies | length > 1 %}

/** The chip's supply in millivolts, which decides the timing. The lowest is the slowest. */
#ifndef DRV_SUPPLY_MV
#define DRV_SUPPLY_MV {{ bus.supplies[0].millivolts }}
#endif
{% endif %}
{% if bus.has_spi %}

/** With 1 the chip is on an SPI peripheral, and cannot be read: /WR is SCK, and DATA is MOSI. */
#ifndef DRV_SPI
#define DRV_SPI 0
#endif

/** The fastest SPI clock at any supply, and the wait after /CS falls, and before and after it rises. */
#define DRV_SPI_MAX_HZ {{ bus.max_hz }}UL
#define DRV_SPI_CS_WAIT_US {{ bus.cs_wait_us }}
{% if can_read %}

#if DRV_SPI && DRV_READS
#error "the chip cannot be read over SPI: set DRV_SPI or DRV_READS to 0"
#endif
{% endif %}
{% endif %}
{% endif %}

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types ---- */

/** A function that can fail gives 0, or one of these. */
enum {
    DRV_OK = 0,
    /** The port failed. The next flush brings the chip back in line with the driver. */
    DRV_ERROR_BUS = 1,
    /** The part has no such cell, address or value. Nothing was sent. */
    DRV_ERROR_OUT_OF_RANGE = 2,
    /** A start-up or a sequence was cut short where a flush cannot go on. Call it again. */
    DRV_ERROR_INTERRUPTED = 3,
    /** The chip cannot be read in standby. Nothing was sent. */
    DRV_ERROR_ASLEEP = 4{% if glass %},
    /** The value needs more digits or bars than there are. */
    DRV_ERROR_OVERFLOW = 5,
    /** The font lacks a character. */
    DRV_ERROR_NO_GLYPH = 6,
    /** The glass has no point or colon where the value needs one. */
    DRV_ERROR_NO_SEPARATOR = 7,
    /** The glass has no such digit, segment, separator or sign. Nothing was drawn. */
    DRV_ERROR_NO_SUCH_AREA = 8{% endif %}
};
{% if commands or ram %}

/** The bits of a command. */
typedef {{ word_type }} drv_word_t;
{% endif %}

/** All that the driver knows of one chip. Only `user` is yours, and the driver leaves it alone. */
typedef struct drv_state {
    uint8_t flags; /* what the chip may have missed */
{% if ram %}
    uint8_t picture[{{ ram.picture_bytes }}]; /* what is drawn, in the order that it travels */
    uint8_t sent[{{ ram.picture_bytes }}]; /* what the chip's RAM holds of it */
{% endif %}
{% if slots %}
    drv_word_t settings[{{ slots | length }}]; /* the remembered commands, which cannot be read back */
{% endif %}
{% if can_be_interrupted %}
    uint8_t unfinished; /* the sequence that was cut short, if any */
{% endif %}
{% if awake %}
    uint8_t standby; /* what is known of the chip's standby */
{% endif %}
{% if bus.straps %}
    uint8_t address; /* on I2C */
{% endif %}
    void *user; /* for the port, to tell one chip from another */
} DRV_RAM {{ type }};
{% for choice in choices %}

{{ choice.doc | doc }}
{% include "enum" %}
{% endfor %}
{% if config %}

/** The settings that a start-up sends. Begin with DRV_CONFIG_DEFAULT, and change what you need. */
typedef struct {
{% for member in config %}
    {{ member.doc | doc(indent=4) }}
    {{ member.type }} {{ member.name }};
{% endfor %}
} drv_config_t;

#define DRV_CONFIG_DEFAULT { \
{% for member in config %}
    {{ member.default }}{% if not loop.last %},{% endif %} /* {{ member.name }} */ \
{% endfor %}
}
{% endif %}

/* ---- The port, which you write. README.md has some to copy. ---- */

{% if bus.is_i2c %}
/** Sends a START, the 7-bit address, the bytes and a STOP. Gives 0 if the chip acknowledged all. */
int drv_port_i2c_write({{ type }} *display, uint8_t address, const uint8_t *bytes, uint8_t count);
{% if bus.command_is_address %}

/** Reads `count` bytes, from a START to a STOP. Gives 0 if it succeeded. */
int drv_port_i2c_read({{ type }} *display, uint8_t address, uint8_t *bytes, uint8_t count);
{% elif can_read %}

#if DRV_READS
{% if bus.repeated_start %}
/** Writes the request, and reads `count` bytes after a repeated START. Gives 0 if it succeeded. */
int drv_port_i2c_write_read({{ type }} *display, uint8_t address, const uint8_t *request,
    uint8_t request_count, uint8_t *bytes, uint8_t count);
{% else %}
/** Reads `count` bytes, from a START to a STOP. Gives 0 if it succeeded. */
int drv_port_i2c_read({{ type }} *display, uint8_t address, uint8_t *bytes, uint8_t count);
{% endif %}
#endif
{% endif %}
{% else %}
{% if bus.has_spi %}
#if DRV_SPI
/**
 * Sends the bytes in mode 3, high bit first, while /CS is low, and gives 0 if it succeeded. It must
 * raise /CS even after a failure.
 */
int drv_port_spi_write({{ type }} *display, const uint8_t *bytes, uint16_t count);
#else
{% endif %}
enum {
{% for pin in bus.pins %}
    DRV_PIN_{{ pin.name }}{% if not loop.last %},{% endif %}
{% endfor %}
};

/** Drives one of the pins above low for a `level` of 0, and else high.{% if bus.has_read_clock %} /RD is used only with DRV_READS.{% endif %} */
void drv_port_set_pin({{ type }} *display, uint8_t pin, uint8_t level);
{% if bus.acknowledges %}

/** Whether {{ bus.data_pin }} is high. The pin must be open drain, with a pull-up, since the chip drives it too. */
int drv_port_read_data({{ type }} *display);
{% elif can_read %}

#if DRV_READS
/** A level of {{ bus.data_pin }}: let the chip drive it, against a pull-up. On an open-drain pin that is the same as high. */
#define DRV_RELEASED 2

/** Whether {{ bus.data_pin }} is high. */
int drv_port_read_data({{ type }} *display);
#endif
{% endif %}
{% if bus.has_spi %}
#endif
{% endif %}
{% endif %}

/** Waits at least so many microseconds. */
void drv_port_delay_us(uint16_t us);

/* ---- Starting and sending. Call an init or a resume before anything else. ---- */

{{ init_doc | doc }}
int drv_init({{ type }} *display);
{% if config %}

/** drv_init with other settings. */
int drv_init_with({{ type }} *display, const drv_config_t *config) DRV_STACKED;
{% endif %}
{% if start_up %}

/**
 * Takes over a chip that drv_init started before the MCU lost its RAM, and sends nothing.
{% if ram %}
 * The glass keeps what it shows until something is drawn. The flush after that sends the whole
 * picture, so draw all of it. If the chip may be asleep after drv_sleep, call drv_wake as well.
{% endif %}
 */
void drv_resume({{ type }} *display) DRV_STACKED;
{% if config %}

/** drv_resume for a chip that was started with `config`. */
int drv_resume_with({{ type }} *display, const drv_config_t *config) DRV_STACKED;
{% endif %}

/** Starts the chip again after it lost power, with all that it had. */
int drv_recover({{ type }} *display);
{% endif %}

/**
 * Sends what changed, and nothing if nothing did. After any call that failed, it sends all that the
 * chip may have missed{% if can_be_interrupted %}, or else gives DRV_ERROR_INTERRUPTED{% endif %}.
 */
int drv_flush({{ type }} *display);
{% if ram %}

/** Sends all that is shown, changed or not, to repair what noise may have garbled. */
int drv_redraw({{ type }} *display) DRV_STACKED;
{% endif %}
{% for sequence in sequences %}

{{ sequence.doc | doc }}
int {{ sequence.function }}({{ type }} *display) DRV_STACKED;
{% endfor %}
{% if glass %}
{% include "elements.h" %}
{% endif %}
{% if ram %}

/* ---- Cells and RAM ---- */

/** Turns every cell off, in memory only. */
void drv_clear({{ type }} *display);

/** Turns a cell on or off, in memory only. There are {{ ram.outputs }}. */
int drv_set({{ type }} *display, uint8_t seg, uint8_t com, int on) DRV_STACKED;

/** Whether a cell is on in memory. One that the part lacks is off. */
int drv_get(const {{ type }} *display, uint8_t seg, uint8_t com) DRV_STACKED;

/**
 * Writes RAM at once from `address` on, and the picture with it.
 * Each element is {{ ram.element_doc }}.
 */
int drv_write_ram({{ type }} *display, uint16_t address, const uint8_t *elements, uint16_t count) DRV_STACKED;
{% if ram.read_header %}

#if DRV_READS
/** Reads the chip's RAM from `address` on. The picture stays as it is. */
int drv_read_ram({{ type }} *display, uint16_t address, uint8_t *elements, uint16_t count) DRV_STACKED;
#endif
{% endif %}
{% endif %}
{% if setters %}

/* ---- Settings. Each is sent at once, and remembered. ---- */
{% for setter in setters %}

{{ setter.doc | doc }}
int {{ setter.function }}({{ type }} *display, {{ setter.type }} {{ setter.parameter }}) DRV_STACKED;
{% endfor %}
{% endif %}
{% if commands %}

/* ---- Commands, as the datasheet has them ---- */

typedef enum {
{% for command in commands %}
    {{ command.id }}{% if not loop.last %},{% endif %}
{% endfor %}
} drv_command_t;
{% for command in commands %}

{% if command.doc %}
{{ command.doc | doc }}
{% endif %}
/* Bits: {{ command.pattern | comment }} */
#define {{ command.encoder }}({{ command.parameters | join(sep=", ") }}) \
    ((drv_word_t)({% for term in command.terms %}{% if not loop.first %} \
        | {% endif %}{{ term }}{% endfor %}))
{% endfor %}

/** Sends a command with the bits from its macro above, and remembers the settings in it. */
int drv_send({{ type }} *display, drv_command_t command, drv_word_t bits) DRV_STACKED;
{% endif %}
{% if registers %}
{% include "registers.h" %}
{% endif %}

#ifdef __cplusplus
}
#ifdef ARDUINO
#include "{{ file }}_arduino.h"
#endif
#endif

#endif
