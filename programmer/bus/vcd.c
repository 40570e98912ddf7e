/* Writing Value Change Dumps. */
#include "programmer/bus/log.h"

#include <inttypes.h>

#define ALL_PINS (HIGH(PIN_COUNT) - 1)
#define CLOSING_NS 1000

static const char *const pin_names[PIN_COUNT] = {
    [PIN_SCL] = "SCL",   [PIN_SDA] = "SDA",      [PIN_CS] = "CS",     [PIN_DC] = "DC",
    [PIN_RESET] = "RES", [PIN_VPP] = "VPP_EN_N", [PIN_BUSY] = "BUSY",
};

static void write_levels(struct vcd *vcd, unsigned pins, unsigned levels)
{
    for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
        const char line[] = {levels & HIGH(pin) ? '1' : '0', (char)('a' + pin), '\n'};
        if (pins & HIGH(pin))
            buffer_append(&vcd->text, line, sizeof line);
    }
    vcd->levels = levels;
}

void vcd_begin(struct vcd *vcd, unsigned levels)
{
    buffer_puts(&vcd->text, "$version lutc $end\n$timescale 1 ns $end\n$scope module panel $end\n");
    for (int pin = 0; pin < PIN_COUNT; pin++)
        buffer_printf(&vcd->text, "$var wire 1 %c %s $end\n", 'a' + pin, pin_names[pin]);
    buffer_puts(&vcd->text, "$upscope $end\n$enddefinitions $end\n#0\n");
    write_levels(vcd, ALL_PINS, levels);
}

void vcd_change(struct vcd *vcd, uint64_t time_ns, unsigned levels)
{
    const unsigned changed = (levels ^ vcd->levels) & ALL_PINS;
    if (changed && time_ns > vcd->stamp_ns) {
        vcd->stamp_ns = time_ns;
        buffer_printf(&vcd->text, "#%" PRIu64 "\n", time_ns);
    }
    write_levels(vcd, changed, levels);
}

void vcd_end(struct vcd *vcd)
{
    buffer_printf(&vcd->text, "#%" PRIu64 "\n", vcd->stamp_ns + CLOSING_NS);
}
