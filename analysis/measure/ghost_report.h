/* What `lutc ghost` prints. */
#ifndef ANALYSIS_MEASURE_GHOST_REPORT_H
#define ANALYSIS_MEASURE_GHOST_REPORT_H

#include "analysis/measure/ghost.h"
#include "lutlib/base/json_writer.h"

void ghost_report_text(const struct ghost_report *report, struct buffer *out);
json_t *ghost_report_json(const struct ghost_report *report, const struct readings *readings);

/* For --list. */
void ghost_list_text(const struct readings *readings, struct buffer *out);
json_t *ghost_list_json(const struct readings *readings);

#endif
