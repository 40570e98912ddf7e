/* Facts about a panel, gathered once and printed as a table or as JSON. */
#ifndef LUTC_PANEL_FACTS_H
#define LUTC_PANEL_FACTS_H

#include "analysis/explain/words.h"
#include "lutc/cli/args.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/json_writer.h"
#include "programmer/otp/contents.h"

struct facts {
    struct grid grid;
    json_t *json;
};

/* Starts with the device, and the controller, which may be NULL, whether it is assumed, and the
 * chips that its test could not rule out. */
struct facts facts_new(const struct panel *panel);
/* Only in the JSON. Takes over `value`. */
void facts_set(struct facts *facts, const char *key, json_t *value);
/* In the grid too, with its text as for printf(). */
#define FACTS_LINE(facts, key, value, label, ...)                                                  \
    (facts_set(facts, key, value), GRID_PAIR(&(facts)->grid, label, __VA_ARGS__))

/* As a JSON array, and appended to `text`. */
json_t *facts_chip_names(const struct chip_list *list, struct buffer *text);
void facts_temperature(struct facts *facts, double temperature_c);
/* `otherwise` is the text for a NULL code. */
void facts_vcom(struct facts *facts, const struct controller *controller, const uint8_t *code,
                const char *otherwise);
/* A line only where the image has one. */
void facts_preset_vcom(struct facts *facts, const struct otp_image *image);
/* VCOM, User ID and version, and the waveform area where it was read. */
void facts_contents(struct facts *facts, const struct otp_contents *contents);

/* Prints the table, or with --json the object with the findings, and frees both. */
void facts_print(struct facts *facts, const struct args *args, const struct diags *diags);

/* Such as "-1.2 V (code 0x30)". */
struct words vcom_words(const struct controller *controller, uint8_t code);

#endif
