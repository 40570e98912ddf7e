#include "programmer/batch/attempt.h"

#include "lutlib/base/text.h"

const struct wording outcome_wordings[OUTCOME_COUNT] = {
    [OUTCOME_IN_DOUBT] = {"in_doubt", "IN DOUBT"},
    [OUTCOME_BURNING] = {"burning", "BURNING"},
    [OUTCOME_PASS] = {"pass", "PASS"},
    [OUTCOME_FAIL] = {"fail", "FAIL"},
    [OUTCOME_ALREADY_PASSED] = {"already_passed", "ALREADY PASSED"},
};

const struct wording cause_wordings[CAUSE_COUNT] = {
    [CAUSE_NONE] = {NULL, NULL},
    [CAUSE_CONTACT] = {"contact", "no reliable answer from the panel"},
    [CAUSE_WRONG_CHIP] = {"wrong_chip", "another chip"},
    [CAUSE_NOT_BLANK] = {"not_blank", "already programmed otherwise"},
    [CAUSE_AMBIGUOUS] = {"ambiguous", "could be one of several units"},
    [CAUSE_BARCODE] = {"barcode", "another unit's barcode"},
    [CAUSE_VCOM] = {"vcom", "VCOM outside the window"},
    [CAUSE_BURN] = {"burn", "the burn did not verify"},
    [CAUSE_STOPPED] = {"stopped", "the line stopped before the burn"},
};

unsigned wording_find(const struct wording *wordings, unsigned count, const char *key)
{
    for (unsigned i = 0; key && i < count; i++)
        if (wordings[i].key && text_equal(wordings[i].key, key))
            return i;
    return 0;
}
