/* The gate between what is asked for and what is known well enough to burn. */
#ifndef PROGRAMMER_BURN_EVIDENCE_H
#define PROGRAMMER_BURN_EVIDENCE_H

#include "programmer/burn/burn_job.h"

/* STATUS_NO, with every reason, unless each operation of the job is allowed. The job has its
 * procedures, and knows which operations it has. */
enum status evidence_check(const struct burn_request *request, const struct burn_job *job,
                           struct diags *diags);

#endif
