/* The probes as a waveform source.
 *
 * Each drives a pixel away from its new colour and then, just as long, toward it. That balances
 * every row on its own, and needs only the two tables that every chip has. */
#include <math.h>

#include "analysis/ink/calibrate/probes.h"
#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"

static void write_voltages(const struct probe_plan *plan, struct buffer *out)
{
    const struct number_text source = number_format(plan->rails.source_v, 6);
    if (isnan(plan->request.vcom_v))
        buffer_puts(out, "  <!-- This VCOM is only a common value: put in your panel's own. -->\n");
    buffer_printf(out, "  <voltages vgh=\"%s\" vsh1=\"%s\" vsl=\"-%s\" vcom=\"%s\"/>\n",
                  number_format(plan->rails.gate_v, 3).text, source.text, source.text,
                  number_format(plan->rails.vcom_v, 6).text);
}

static void write_mode(const struct probe_plan *plan, const struct probe *probe, struct buffer *out)
{
    const char *const *levels = plan->request.profile->controller->family->level_names;
    const char *indent = probe->times > 1 ? "      " : "    ";
    buffer_printf(out, "\n  <mode name=\"%s\" kind=\"full\" rate=\"%s\">\n", probe->name,
                  number_format(plan->rate_hz, 3).text);
    /* So that no drive in the sheet starts with a minus: a spreadsheet takes that for a sum. */
    buffer_puts(out, "    <phase name=\"rest\" frames=\"1\"/>\n");
    if (probe->times > 1)
        buffer_printf(out, "    <repeat times=\"%u\">\n", probe->times);
    buffer_printf(out, "%s<phase name=\"away\" frames=\"%u\" black=\"%s\" white=\"%s\"/>\n", indent,
                  probe->frames, levels[LEVEL_VSL], levels[LEVEL_VSH1]);
    buffer_printf(out, "%s<phase name=\"toward\" frames=\"%u\" black=\"%s\" white=\"%s\"/>\n",
                  indent, probe->frames, levels[LEVEL_VSH1], levels[LEVEL_VSL]);
    if (probe->times > 1)
        buffer_puts(out, "    </repeat>\n");
    buffer_puts(out, "  </mode>\n");
}

void probes_write_source(const struct probe_plan *plan, struct buffer *out)
{
    buffer_printf(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<waveform format=\"1\" name=\"probes\" controller=\"%s\"",
                  plan->request.profile->controller->name);
    if (plan->request.panel) {
        buffer_puts(out, " panel=\"");
        xml_escape(out, plan->request.panel);
        buffer_putc(out, '"');
    }
    buffer_puts(out,
                ">\n  <description>Probes for calibrating the ink model. The sheet beside this "
                "file repeats their times and source voltage.</description>\n");
    if (plan->request.profile->has_red)
        buffer_puts(out, "  <waive rule=\"panel-colors\" reason=\"probes for black and white\"/>\n");
    write_voltages(plan, out);
    write_mode(plan, &(struct probe){PROBES_RESET_MODE, plan->reset_frames, 1, 0}, out);
    for (size_t i = 0; i < plan->probe_count; i++)
        write_mode(plan, &plan->probes[i], out);
    buffer_puts(out, "</waveform>\n");
}
