/* What the subcommands of `lutc panel` and `lutc otp` share. */
#ifndef LUTC_PANEL_SHARED_H
#define LUTC_PANEL_SHARED_H

#include <sys/stat.h>

#include "analysis/explain/words.h"
#include "lutc/panel/device.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/json_writer.h"
#include "programmer/burn/burn_job.h"
#include "programmer/otp/contents.h"
#include "programmer/panel/refresh.h"

/* --panel and --controller, for commands that take no waveform */
extern const struct option_spec target_options[];
/* --procedure */
extern const struct option_spec procedure_options[];

/* Which panel a command means: by --panel, --controller and its waveform. Starts as {0}. */
struct target {
    struct panel panel; /* its bus is NULL until it is opened */
    struct arena arena;
};

/* panel_choose_chip(), by the options. */
enum status target_choose(const struct args *args, const struct waveform *waveform, bool required,
                          struct target *target, struct diags *diags);
enum status target_open(const struct args *args, struct target *target, struct diags *diags);
/* Ours, and those of --procedure. */
enum status target_procedures(const struct args *args, struct target *target,
                              struct procedures *procedures, struct diags *diags);
/* Frees the target, and gives the exit code for work that ended with `status`. */
enum status target_close(struct target *target, enum status status, struct diags *diags);

/* facts.c: facts about a panel, gathered once and printed as a table or as JSON. */
struct facts {
    struct grid grid;
    json_t *json;
};

/* Starts with the device, and the controller, which may be NULL, and whether it is assumed. */
struct facts facts_new(const struct panel *panel);
/* Only in the JSON. Takes over `value`. */
void facts_set(struct facts *facts, const char *key, json_t *value);
/* In the grid too, with its text as for printf(). */
#define FACTS_LINE(facts, key, value, label, ...)                                                  \
    (facts_set(facts, key, value), GRID_PAIR(&(facts)->grid, label, __VA_ARGS__))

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

/* pictures.c: between PNG files and frames. */
/* The picture must have the panel's size, upright or on its side. */
enum status pictures_load(const char *path, struct resolution size, enum kind kind,
                          struct frame *frame, struct diags *diags);
/* Writes what the ink model says that the refresh leaves on the panel. */
enum status pictures_save(const struct args *args, const struct refresh *refresh,
                          struct diags *diags);

/* watch.c: waiting for a file to be saved again. */
struct watch {
    char *path;
    struct stat seen;
};

/* STATUS_USAGE for a waveform that is not in a file. Free `path` in any case. */
enum status watch_start(struct watch *watch, const char *reference, struct diags *diags);
/* Until the file has changed and come to rest. False where a signal ended the wait. */
bool watch_wait(struct watch *watch);

#endif
