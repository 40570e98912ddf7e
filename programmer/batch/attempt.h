/* An attempt: one panel in one socket, and what came of it. */
#ifndef PROGRAMMER_BATCH_ATTEMPT_H
#define PROGRAMMER_BATCH_ATTEMPT_H

#include "programmer/batch/ids/id.h"

enum outcome {
    OUTCOME_IN_DOUBT, /* its station stopped before it could say */
    OUTCOME_BURNING,  /* its station is at work on it */
    OUTCOME_PASS,
    OUTCOME_FAIL,
    OUTCOME_ALREADY_PASSED,
    OUTCOME_COUNT,
};

enum cause {
    CAUSE_NONE,
    CAUSE_CONTACT,
    CAUSE_WRONG_CHIP,
    CAUSE_NOT_BLANK,
    CAUSE_AMBIGUOUS,
    CAUSE_BARCODE,
    CAUSE_VCOM,
    CAUSE_BURN,
    CAUSE_STOPPED,
    CAUSE_COUNT,
};

struct wording {
    const char *key; /* in the ledger, CSV and JSON */
    const char *words;
    const char *advice; /* what the operator does with the panel */
};

extern const struct wording outcome_wordings[OUTCOME_COUNT];
extern const struct wording cause_wordings[CAUSE_COUNT];
/* The index of a key; 0 for NULL or an unknown one. */
unsigned wording_find(const struct wording *wordings, unsigned count, const char *key);

#define NO_VCOM_CODE (-1)

/* Text that is absent is NULL, and a figure NaN. */
struct attempt {
    int64_t number; /* in this ledger; 0 until it is recorded */
    const char *job;
    const char *station;
    const char *operator_name;
    const char *adapter;
    int64_t time_ms;
    const char *barcode;
    bool is_virtual;
    bool chip_assumed; /* the chip tests were skipped */

    struct unit_id id;
    int64_t unit; /* in this ledger; 0 where the panel has no ID of ours */
    double temperature_c;
    double vcom_v;
    int vcom_code;
    bool with_waveform;      /* the waveform area was still to be burnt, after the ID */
    const char *burn_sha256; /* NULL where no burn was planned */

    enum outcome outcome;
    enum cause cause;
    const char *reason;
    bool set_aside; /* whatever the outcome or cause advises; not in the ledger */
    double cycle_ms;
    struct unit_id id_read; /* in the end, where that is known */
};

/* The one instruction for the operator. docs/operator.md quotes each. */
const char *attempt_advice(const struct attempt *attempt, bool line_stops);

#endif
