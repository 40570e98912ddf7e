/* What the parts of retargeting share. Each writes its part of one band for the other chip. */
#ifndef LUTLIB_DECOMPILE_RETARGET_RETARGETING_H
#define LUTLIB_DECOMPILE_RETARGET_RETARGETING_H

#include "lutlib/decompile/elements.h"
#include "lutlib/rules/findings.h"

struct retargeting {
    struct xml_writer xml;
    const struct controller *from;
    const struct controller *to;
    unsigned panel_gates;     /* of the panel that has the new chip, or 0 */
    unsigned old_panel_gates; /* of the waveform's own panel, or 0 */
    int first_line;           /* for a finding about the whole waveform */
    const struct mode *mode;
    const struct band *band;
    bool keeps_groups; /* of this band; else its rows become free phases */
    unsigned gates;    /* that the other chip scans, where its rate depends on them; else 0 */
    struct findings findings;
};

/* settings.c */
/* `rule` RULE_COUNT makes it a finding under no rule. `line` 0 is the mode's. */
PRINTF_LIKE(5)
void retarget_report(struct retargeting *state, enum severity severity, enum rule_id rule, int line,
                     const char *format, ...);
/* Reports a value that the other chip has no code for. */
void retarget_unmatched(struct retargeting *state, enum field field, double value,
                        const struct code_match *match);
/* The options of `lut` on the open tag, and then the band's voltages and side registers. */
void retarget_settings(struct retargeting *state, const struct lut *lut);

/* rates.c: each writes attributes of the open tag. */
/* Chooses `state->gates` for the band. */
void retarget_gates(struct retargeting *state);
void retarget_rate(struct retargeting *state, uint32_t code);

/* rows.c */
/* Each row as free phases, for the compiler to pack. */
void retarget_rows(struct retargeting *state);

#endif
