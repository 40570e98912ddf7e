/* What the parts of retargeting share. Each writes its part of one band for the other chip. */
#ifndef LUTLIB_DECOMPILE_RETARGET_RETARGETING_H
#define LUTLIB_DECOMPILE_RETARGET_RETARGETING_H

#include "lutlib/decompile/elements.h"
#include "lutlib/rules/findings.h"

struct retargeting {
    struct xml_writer xml;
    const struct controller *from;
    const struct controller *to;
    const struct mode *mode;
    const struct band *band;
    struct findings findings;
};

/* settings.c */
/* `rule` RULE_COUNT makes it a finding under no rule. `line` 0 is the mode's. */
PRINTF_LIKE(5)
void retarget_report(struct retargeting *state, enum severity severity, enum rule_id rule, int line,
                     const char *format, ...);
/* A voltage or a rate, as an attribute of the open tag. */
void retarget_quantity(struct retargeting *state, enum field field, uint32_t code);
/* The options of `lut` on the open tag, and then the band's voltages and side registers. */
void retarget_settings(struct retargeting *state, const struct lut *lut);

/* rows.c */
/* Each row as free phases, for the compiler to pack. */
void retarget_rows(struct retargeting *state);

#endif
