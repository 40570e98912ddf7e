/* Device strings and virtual-panel files. Nothing is opened. */
#include <stdlib.h>
#include <string.h>

#include "programmer/bus/virtual/options.h"
#include "programmer/bus/wire.h"

static void try_device(const char *text, struct diags *diags)
{
    static const struct pin_option pin_options[] = {{"cs", 3, false}, {"dc", 4, true}};
    struct device_spec spec;
    if (spec_parse(text, device_kinds, &spec, diags) == STATUS_OK) {
        struct sim_options options;
        struct wire_format format;
        long pins[COUNT_OF(pin_options)];
        virtual_read_options(&spec, "ssd1680", &options, diags);
        wire_read_format(&spec, &format, diags);
        wire_read_pins(&spec, pin_options, COUNT_OF(pins), 3, 15, pins, diags);
    }
    arena_free(&spec.arena);
}

/* What is read must be written so that it reads the same. */
static void try_panel(const char *text, struct diags *diags)
{
    static struct sim_part first, second;
    if (sim_part_parse(text, "fuzz.sim", &first, diags) != STATUS_OK)
        return;
    struct buffer written = {0};
    sim_part_format(&first, &written);
    if (sim_part_parse(written.data, "fuzz.sim", &second, diags) != STATUS_OK ||
        first.chip != second.chip || memcmp(first.otp, second.otp, sizeof first.otp) != 0)
        abort();
    buffer_free(&written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0};
    struct diags diags = {0};
    buffer_append(&text, data, size);
    try_device(buffer_text(&text), &diags);
    try_panel(buffer_text(&text), &diags);
    diags_free(&diags);
    buffer_free(&text);
    return 0;
}
