/* The headings of the main help, in its order. */
#include "lutc/cli/command.h"

extern const struct section compile_section;
extern const struct section convert_section;
extern const struct section review_section;
extern const struct section store_section;
extern const struct section optics_section;
extern const struct section tuning_section;
extern const struct section panel_section;
extern const struct section batch_section;

const struct section *const sections[] = {
    &compile_section, &convert_section, &review_section, &store_section, &optics_section,
    &tuning_section,  &panel_section,   &batch_section,  NULL,
};
