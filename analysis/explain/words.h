/* A band's figures in words, so that text, plots and pages all say them alike. */
#ifndef ANALYSIS_EXPLAIN_WORDS_H
#define ANALYSIS_EXPLAIN_WORDS_H

#include "lutlib/waveform/assumed.h"

/* A band with all that it takes to explain it. */
struct subject {
    const struct waveform *waveform;
    const struct mode *mode;
    const struct band *band; /* NULL where the mode has none for the temperature in question */
};

/* Returned by value, so that `.text` can be an argument to printf. */
struct words {
    char text[192];
};

PRINTF_LIKE(1) struct words words_printf(const char *format, ...);
/* With its unit, or "unknown". */
struct words words_figure(double value, const char *unit);
/* Likewise, with a plus sign before a positive value. */
struct words words_signed(double value, const char *unit);
/* The condition of one of the band's figures; see figure_condition(). */
struct condition subject_condition(struct subject subject, unsigned figure);
/* That figure with its unit and its condition, as in "3040 ms, if 50 Hz". */
struct words words_band_figure(struct subject subject, unsigned figure);
/* Where the input gives the field, or the register; no file where that is not known. */
struct place setting_place(struct subject subject, enum field field);
struct place register_place(const struct band *band, uint8_t address);
/* "50 Hz", or "rate code 0xF" where the rate is unknown. */
struct words words_rate(const struct controller *controller, uint32_t code);
/* "VSH1", "VDH", "VCOM", "end": as the controller's datasheet or the language has it. */
struct words words_field(const struct controller *controller, enum field field);
/* The same for one byte of a field, which may have a name of its own. */
struct words words_field_part(const struct controller *controller, enum field field, bool is_high);
/* "15 V", "normal", "code 0x36" or "not set". */
struct words words_setting(struct subject subject, enum field field);
/* "+15 V", "0 V", "float", or the name of a rail whose voltage is unknown. */
struct words words_level(const struct controller *controller, enum level level, double volts);
/* "b2w, w2b", for 1 << row of each. */
struct words words_rows(enum kind kind, unsigned rows);
/* Which pixels get the row, such as "black to white". */
const char *words_row_meaning(enum kind kind, enum row row);

/* On one line, however the source broke it. */
void words_paragraph(const char *text, struct buffer *out);
/* "ssd1680, panel GDEY0213B74H". */
void words_hardware(const struct waveform *waveform, struct buffer *out);
/* "mode full, up to 10 C", with the kind where the name does not give it. */
void words_heading(const struct mode *mode, struct range range, struct buffer *out);
/* "3000 ms, 150 frames at 50 Hz; imbalance 0 V s". */
void words_totals(struct subject subject, struct buffer *out);
/* The ids of a set of rules, each 1 << rule. */
void list_rules(uint32_t set, struct buffer *out);

/* Whether all groups of all rows run at one rate. `*code` is then set, if there is a group. */
bool timeline_has_one_rate(const struct timeline *timeline, uint32_t *code);

#endif
