/* A --device string taken apart: KIND[:TARGET][,key[=value]...]. Two commas stand for one. */
#ifndef PROGRAMMER_BUS_SPEC_H
#define PROGRAMMER_BUS_SPEC_H

#include "programmer/bus/bus.h"

struct spec_setting {
    const struct device_option *option;
    const char *value; /* "" where none is given */
};

struct device_spec {
    const struct device_kind *kind;
    const char *target; /* "" where none is given */
    struct spec_setting *settings;
    size_t count;
    struct arena arena;
};

/* Refuses unknown and repeated options. A value whose form is in square brackets may be left out.
 * The caller frees spec->arena, whatever the result. */
enum status spec_parse(const char *text, const struct device_kind *const *kinds,
                       struct device_spec *spec, struct diags *diags);

/* NULL where the option is not given. */
const char *spec_value(const struct device_spec *spec, const char *name);

/* These leave the result as it is where no value is given, and explain a bad one. */

/* Decimal, or hex after 0x. */
bool spec_integer(const struct device_spec *spec, const char *name, long lowest, long highest,
                  long *value, struct diags *diags);
bool spec_number(const struct device_spec *spec, const char *name, const char *unit, double lowest,
                 double highest, double *value, struct diags *diags);
/* The index of a word in a list that ends with NULL. */
bool spec_choice(const struct device_spec *spec, const char *name, const char *const *words,
                 size_t *index, struct diags *diags);

#endif
