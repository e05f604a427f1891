
/* A value is first rendered as a line of glyphs, which is then put into the picture. Digits count from the right. */
#define READOUTS {{ glass.readouts | length }}
#define MOST_DIGITS {{ glass.most_digits }}
#define GLYPH_BYTES {{ glass.glyph_bytes }}

/* A readout's traits. */
#define HAS_SIGN 0x01
#define MINUS_TAKES_DIGIT 0x02 /* if one is free */
#define POINT_TAKES_DIGIT 0x04 /* as on dot characters */

/* The first of its separators is the point, unless that takes a digit. */
#define POINT_MARK 0x01

/* After 0 to F, a digit's numerals are these. */
#define NUMERAL_MINUS 16
#define NUMERAL_DASH 17
#define NUMERAL_POINT 18

typedef struct {
    uint8_t digits;
    uint8_t whole_digits; /* without a half digit, which has no 0 */
    uint8_t traits;
    uint8_t kinds[MOST_DIGITS]; /* which glyphs each digit has */
    uint8_t marks[MOST_DIGITS]; /* a bit for each separator that can follow it */
} readout_t;

typedef struct {
    uint8_t index;
    uint8_t taken; /* how many digits on the right are kept for a suffix */
    uint8_t has_sign;
    uint8_t glyphs[MOST_DIGITS * GLYPH_BYTES];
    uint8_t marks[MOST_DIGITS];
} line_t;

extern const readout_t FLASH drv_readouts[READOUTS] IN_FLASH;
extern const uint8_t FLASH drv_numerals[{{ glass.kinds | length }}][19 * GLYPH_BYTES] IN_FLASH;
#define GLYPH_OF(readout, digit, numeral) READ_8(drv_numerals[{% if glass.kinds | length == 1 %}0{% else %}READ_8((readout)->kinds[digit]){% endif %}][numeral])

void drv_blank_line(line_t LOCAL *line);
uint8_t drv_set_numeral(line_t LOCAL *line, uint8_t digit, uint8_t numeral);
uint8_t drv_render_number(line_t LOCAL *line, int32_t value, uint8_t scale, unsigned options) DRV_STACKED;
uint8_t drv_draw_line({{ type }} *display, line_t LOCAL *line, uint8_t error) DRV_STACKED;
void drv_copy_digit({{ type }} *display, uint8_t readout, uint8_t digit, const uint8_t *from) DRV_STACKED;
