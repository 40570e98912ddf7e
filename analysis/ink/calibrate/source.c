/* The probes as a waveform source.
 *
 * Each drives a pixel away from its new colour and then, just as long, toward it. That balances
 * every row on its own, and needs only the two tables that every chip has. */
#include <math.h>

#include "analysis/ink/calibrate/probes.h"
#include "lutlib/base/number.h"
#include "lutlib/decompile/elements.h"

static void write_voltages(const struct probe_plan *plan, struct xml_writer *xml)
{
    const struct field_spec *fields = plan->request.profile->controller->fields;
    if (!fields[FIELD_VCOM].codes)
        xml_put_comment(xml, "Add vcom with the raw code from your panel's driver, as in 0xA8.");
    else if (isnan(plan->request.vcom_v))
        xml_put_comment(xml, "This VCOM is only a common value. Replace it with your panel's own.");
    XML_EMPTY(xml, "voltages", "vgh", number_format(plan->rails.gate_v, 3).text, "vgl",
              fields[FIELD_VGL].codes ? number_format(-plan->rails.gate_v, 3).text : NULL, "vsh1",
              number_format(plan->rails.source_v, 6).text, "vsl",
              number_format(-plan->rails.source_v, 6).text, "vcom",
              fields[FIELD_VCOM].codes ? number_format(plan->rails.vcom_v, 6).text : NULL);
}

static void write_mode(const struct probe_plan *plan, const struct probe *probe,
                       struct xml_writer *xml)
{
    const char *const *levels = plan->request.profile->controller->family->level_names;
    const struct number_text frames = number_format(probe->frames, 0);
    xml_put_newline(xml);
    XML_START(xml, "mode", "name", probe->name, "kind", "full", "rate",
              number_format(plan->rate_hz, 3).text);
    /* So that no drive in the sheet starts with a minus: a spreadsheet takes that for a sum. */
    XML_EMPTY(xml, "phase", "name", "rest", "frames", "1");
    if (probe->times > 1)
        XML_START(xml, "repeat", "times", number_format(probe->times, 0).text);
    XML_EMPTY(xml, "phase", "name", "away", "frames", frames.text, "black", levels[LEVEL_VSL],
              "white", levels[LEVEL_VSH1]);
    XML_EMPTY(xml, "phase", "name", "toward", "frames", frames.text, "black", levels[LEVEL_VSH1],
              "white", levels[LEVEL_VSL]);
    if (probe->times > 1)
        xml_end(xml, "repeat");
    xml_end(xml, "mode");
}

void probes_write_source(const struct probe_plan *plan, struct buffer *out)
{
    struct xml_writer xml = {.out = out};
    emit_root(&xml, "probes", plan->request.profile->controller, plan->request.panel);
    xml_put_text(&xml, "description",
                 "Probes for calibrating the ink model. The sheet beside this file repeats their "
                 "times and source voltage.");
    if (plan->request.profile->has_red)
        XML_EMPTY(&xml, "waive", "rule", "panel-colors", "reason", "probes for black and white");
    write_voltages(plan, &xml);
    write_mode(plan, &(struct probe){PROBES_RESET_MODE, plan->reset_frames, 1, 0}, &xml);
    for (size_t i = 0; i < plan->probe_count; i++)
        write_mode(plan, &plan->probes[i], &xml);
    xml_end(&xml, "waveform");
}
