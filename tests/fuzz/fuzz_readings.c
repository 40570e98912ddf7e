/* Every measurement format, the sheet reader beneath them, and the formulas on what they give. */
#include "analysis/measure/ghost.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct diags diags = {0};
    struct readings readings;
    struct ghost_report report = {0};
    if (readings_parse("fuzz", bytes, size, &readings, &diags) &&
        readings_name(&readings, readings.items[0].name, &diags) == STATUS_OK &&
        ghost_measure(&readings, NULL, &report, &diags)) {
        struct buffer script = {0};
        ghost_judge(&report, 1, &diags);
        ghost_plot(&report, &script);
        buffer_free(&script);
    }
    ghost_free(&report);
    readings_free(&readings);
    diags_free(&diags);
    return 0;
}
