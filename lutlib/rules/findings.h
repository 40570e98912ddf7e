/* Findings about bands, gathered so that one which many bands share is reported once. */
#ifndef LUTLIB_RULES_FINDINGS_H
#define LUTLIB_RULES_FINDINGS_H

#include "lutlib/rules/rules.h"

struct finding {
    enum rule_id rule; /* RULE_COUNT for a note under no rule */
    enum severity severity;
    int line;
    const char *text;
    const char *waiver;
    const struct mode *mode; /* the first that it concerns */
    const struct band *band; /* likewise; NULL for the mode as a whole */
    size_t further_bands;
    bool several_modes;
    const struct band *latest_band;
};

/* Starts as {0}. */
struct findings {
    struct finding **items;
    size_t count;
    size_t errors;
    size_t reports;       /* repeated and dropped ones included */
    void *tree;           /* of the items that concern a band, for tsearch() */
    struct diags dropped; /* only its counts */
    struct arena arena;
};

/* Takes `finding` up to its band, with the text from the format. */
__attribute__((format(printf, 3, 0))) void findings_add(struct findings *findings,
                                                        struct finding finding, const char *format,
                                                        va_list arguments);
/* Moves them to `diags`, each led by its mode and band. */
void findings_flush(struct findings *findings, const char *file, struct diags *diags);

#endif
