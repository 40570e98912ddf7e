/* Jobs and attempts as people and programs read them. */
#ifndef LUTC_BATCH_DESCRIBE_H
#define LUTC_BATCH_DESCRIBE_H

#include "lutlib/base/json_writer.h"
#include "programmer/batch/attempt.h"
#include "programmer/batch/batch_job.h"

/* Named values, for a table of two columns. Starts as {0}. */
struct details {
    struct detail {
        const char *name;
        const char *value;
    } * items;
    size_t count;
    struct arena arena;
};

PRINTF_LIKE(3) void details_add(struct details *details, const char *name, const char *format, ...);
/* Appends the table, and frees the details. */
void details_finish(struct details *details, struct buffer *out);

/* What follows an outcome, such as " (virtual) (chip assumed)"; or "". */
const char *attempt_marks(const struct attempt *attempt);
void describe_job(const struct batch_job *job, struct details *details);
void describe_attempt(const struct attempt *attempt, struct details *details);
/* Such as "97.5%"; "unknown" for NaN. */
struct percent_text {
    char text[48];
} percent_format(double part);

json_t *job_json(const struct batch_job *job);
/* Flat, and with the same keys in the same order for every attempt: they are CSV's columns too. */
json_t *attempt_json(const struct batch_job *job, const struct attempt *attempt);

#endif
