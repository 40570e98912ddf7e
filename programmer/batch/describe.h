/* Jobs and attempts as people and programs read them. */
#ifndef PROGRAMMER_BATCH_DESCRIBE_H
#define PROGRAMMER_BATCH_DESCRIBE_H

#include "lutlib/base/grid.h"
#include "lutlib/base/json_writer.h"
#include "programmer/batch/attempt.h"
#include "programmer/batch/batch_job.h"

/* What follows an outcome, such as " (virtual) (chip assumed)"; or "". */
const char *attempt_marks(const struct attempt *attempt);
/* These add names and values. */
void describe_job(const struct batch_job *job, struct grid *details);
void describe_attempt(const struct attempt *attempt, struct grid *details);
/* Such as "97.5%"; "unknown" for NaN. */
struct percent_text {
    char text[48];
} percent_format(double part);

json_t *job_json(const struct batch_job *job);
/* Flat, and with the same keys in the same order for every attempt: they are CSV's columns too. */
json_t *attempt_json(const struct batch_job *job, const struct attempt *attempt);

#endif
