/* lutc build --into: puts a waveform back into a driver. */
#ifndef LUTC_COMPILE_INTO_H
#define LUTC_COMPILE_INTO_H

#include "lutc/cli/args.h"
#include "lutlib/waveform/waveform.h"

/* STATUS_USAGE where the options do not go with --into, or need it. */
enum status into_check_usage(const struct args *args, struct diags *diags);
/* Writes and reports. `status` is that of loading the waveform, which may then be NULL. */
enum status into_run(const struct args *args, const struct waveform *waveform, enum status status,
                     struct diags *diags);

#endif
