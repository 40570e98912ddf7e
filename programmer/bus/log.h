/* The record of a bus: --trace as a listing of commands, and --vcd as pins. Both are written as
 * the work goes, so that a long shift needs no memory for them and a crash leaves them behind. */
#ifndef PROGRAMMER_BUS_LOG_H
#define PROGRAMMER_BUS_LOG_H

#include "programmer/bus/driver.h"
#include "programmer/bus/wire.h"

struct bus_log;

/* Gives a log even on failure, and even where the configuration asks for neither file. */
enum status bus_log_open(const struct bus_config *config, const struct device *device,
                         struct bus_log **log, struct diags *diags);
enum status bus_log_close(struct bus_log *log, struct diags *diags);

/* A batch that began at `time_ns`. Of one that failed, any part may have reached the panel. */
void bus_log_steps(struct bus_log *log, const struct bus_step *steps, size_t count,
                   uint64_t time_ns, bool failed);
/* A line of the trace alone. */
void bus_log_line(struct bus_log *log, const char *line);

/* vcd.c: a panel's pins as a Value Change Dump, in the plain form that sigrok reads. */
/* Starts as {0}. The caller takes text away as it pleases, and frees it. */
struct vcd {
    struct buffer text;
    unsigned levels;
    uint64_t stamp_ns;
};

void vcd_begin(struct vcd *vcd, unsigned levels);
/* Times do not go back. */
void vcd_change(struct vcd *vcd, uint64_t time_ns, unsigned levels);
/* Without a time after the last edge, a decoder loses the last word. */
void vcd_end(struct vcd *vcd);

#endif
