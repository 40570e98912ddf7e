/* The options of every command that takes a waveform, and loading by them. */
#ifndef LUTC_CLI_INPUT_OPTIONS_H
#define LUTC_CLI_INPUT_OPTIONS_H

#include "lutc/cli/args.h"
#include "lutlib/input.h"

/* --controller, --kind, --symbol, --panel, --db, --dc-tolerance */
extern const struct option_spec input_options[];
/* --mode, --temp */
extern const struct option_spec select_options[];
/* --strict */
extern const struct option_spec strict_options[];

/* Fills a request from whichever of those options the command has. */
enum status load_request(const struct args *args, const char *reference,
                         struct input_request *request, struct diags *diags);
/* Applies --mode and --temp. */
enum status load_select(const struct args *args, struct waveform *waveform, struct diags *diags);

/* Reads every waveform of a file. Of several, --mode keeps those that have that mode. */
void load_file(const struct args *args, const struct input_request *request,
               struct input_file *file);

/* Both leave the findings in `diags`, and set `*waveform` only with STATUS_OK. */
/* For commands that errors must stop. */
enum status load_valid(const struct args *args, const char *reference, struct waveform **waveform,
                       struct diags *diags);
/* For commands that explain or fix: errors stop them only where an image is missing. */
enum status load_built(const struct args *args, const char *reference, struct waveform **waveform,
                       struct diags *diags);

#endif
