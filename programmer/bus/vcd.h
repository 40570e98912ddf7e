/* A panel's pins as a Value Change Dump, in the plain form that sigrok reads. */
#ifndef PROGRAMMER_BUS_VCD_H
#define PROGRAMMER_BUS_VCD_H

#include "programmer/bus/wire.h"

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
