/* The options of a sim: device. */
#ifndef PROGRAMMER_BUS_VIRTUAL_OPTIONS_H
#define PROGRAMMER_BUS_VIRTUAL_OPTIONS_H

#include "programmer/bus/spec.h"
#include "programmer/sim/panel.h"

extern const struct device_option virtual_options[];

/* `chip` names what a new panel is unless the options say otherwise, or is NULL. */
bool virtual_read_options(const struct device_spec *spec, const char *chip,
                          struct sim_options *options, struct diags *diags);

#endif
