/* Options whose number must lie within bounds. */
#ifndef LUTC_CLI_BOUNDS_H
#define LUTC_CLI_BOUNDS_H

#include "lutc/cli/args.h"

/* As args_number(); both bounds are allowed. */
bool args_number_within(const struct args *args, const char *name, const char *unit, double min,
                        double max, double *value, struct diags *diags);

#endif
