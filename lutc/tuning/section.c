/* The commands that rewrite a source. */
#include "lutc/tuning/source_edit.h"

static const struct command *const commands[] = {&balance_command, &bands_command, &tune_command,
                                                 NULL};

const struct section tuning_section = {"Tune", commands};
