#include "programmer/batch/attempt.h"

#include "lutlib/base/text.h"

#define GOOD "Put this panel with the good panels."
#define ASIDE "Set this panel aside."
#define RETRY "Try this panel again. If it fails again, set it aside."
#define RESCAN "Try this panel again with its own barcode. If it fails again, set it aside."
#define KEEP "Keep this panel. Put it in first when the station runs again."

const struct wording outcome_wordings[OUTCOME_COUNT] = {
    [OUTCOME_IN_DOUBT] = {"in_doubt", "IN DOUBT", KEEP},
    [OUTCOME_BURNING] = {"burning", "BURNING", KEEP},
    [OUTCOME_PASS] = {"pass", "PASS", GOOD},
    [OUTCOME_FAIL] = {"fail", "FAIL", ASIDE},
    [OUTCOME_ALREADY_PASSED] = {"already_passed", "ALREADY PASSED", GOOD},
};

const struct wording cause_wordings[CAUSE_COUNT] = {
    [CAUSE_NONE] = {NULL, NULL, NULL},
    [CAUSE_CONTACT] = {"contact", "no reliable answer from the panel", RETRY},
    [CAUSE_WRONG_CHIP] = {"wrong_chip", "another chip", ASIDE},
    [CAUSE_NOT_BLANK] = {"not_blank", "already has other data", ASIDE},
    [CAUSE_AMBIGUOUS] = {"ambiguous", "could be one of several units", RESCAN},
    [CAUSE_BARCODE] = {"barcode", "another unit's barcode", RESCAN},
    [CAUSE_VCOM] = {"vcom", "VCOM outside the window", ASIDE},
    [CAUSE_BURN] = {"burn", "the burn did not verify", RETRY},
    [CAUSE_STOPPED] = {"stopped", "the line stopped before the burn", KEEP},
};

unsigned wording_find(const struct wording *wordings, unsigned count, const char *key)
{
    for (unsigned i = 0; key && i < count; i++)
        if (wordings[i].key && text_equal(wordings[i].key, key))
            return i;
    return 0;
}

const char *attempt_advice(const struct attempt *attempt, bool line_stops)
{
    if (attempt->set_aside)
        return ASIDE;
    const char *advice = attempt->cause ? cause_wordings[attempt->cause].advice
                                        : outcome_wordings[attempt->outcome].advice;
    return line_stops && (text_equal(advice, RETRY) || text_equal(advice, RESCAN)) ? KEEP : advice;
}
