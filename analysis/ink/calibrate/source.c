/* The probes as a waveform source.
 *
 * Each drives a pixel away from its new colour and then, just as long, toward it. That balances
 * every row on its own, and needs only the two tables that every chip has. */
#include <math.h>

#include "analysis/ink/calibrate/probes.h"
#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"

static void write_voltages(const struct probe_request *request, struct buffer *out)
{
    const struct field_spec *gate = &request->profile->controller->fields[FIELD_VGH];
    const double gate_v = fmin(code_value(gate->codes, gate->reset), request->profile->gate_v.max);
    const struct code_match match = code_match(gate->codes, gate_v);
    const struct number_text source = number_format(request->source_v, 6);
    buffer_printf(out, "  <voltages vgh=\"%s\" vsh1=\"%s\" vsl=\"-%s\"",
                  number_format(match.exact || isnan(match.below) ? gate_v : match.below, 3).text,
                  source.text, source.text);
    if (isnan(request->vcom_v))
        buffer_puts(out, "/>\n  <waive rule=\"voltage-missing\" reason=\"each panel has its own "
                         "VCOM; add yours to the voltages\"/>\n");
    else
        buffer_printf(out, " vcom=\"%s\"/>\n", number_format(request->vcom_v, 6).text);
}

static void write_mode(const struct probe_plan *plan, const struct probe *probe, struct buffer *out)
{
    const char *const *levels = plan->request.profile->controller->family->level_names;
    const char *indent = probe->times > 1 ? "      " : "    ";
    buffer_printf(out, "\n  <mode name=\"%s\" kind=\"full\" rate=\"%s\">\n", probe->name,
                  number_format(plan->rate_hz, 3).text);
    /* So that no drive in the sheet starts with a minus, which a spreadsheet takes for a formula.
     */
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
    write_voltages(&plan->request, out);
    write_mode(plan, &(struct probe){PROBES_RESET_MODE, plan->reset_frames, 1, 0}, out);
    for (size_t i = 0; i < plan->probe_count; i++)
        write_mode(plan, &plan->probes[i], out);
    buffer_puts(out, "</waveform>\n");
}
