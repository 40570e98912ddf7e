/* What the subcommands of `lutc store` share. */
#ifndef LUTC_STORE_SHARED_H
#define LUTC_STORE_SHARED_H

#include "lutc/cli/args.h"
#include "lutlib/base/json_writer.h"
#include "lutlib/store/revision.h"

/* --db, for commands that do not have it among their input options. */
extern const struct option_spec database_options[];
/* --author */
extern const struct option_spec author_options[];

/* Runs `work` in one transaction on the store that --db names. */
enum status with_store(const struct args *args, enum database_access access,
                       enum status (*work)(const struct args *, struct database *, struct arena *,
                                           struct diags *),
                       struct diags *diags);
/* Adds a checked waveform, whose findings are in `diags`; see revision_add(). */
enum status store_add(const struct args *args, const struct waveform *waveform, const char *message,
                      struct arena *arena, struct revision *revision, bool *added,
                      struct diags *diags);
json_t *revision_json(const struct revision *revision);

#endif
