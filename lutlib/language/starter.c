#include "lutlib/language/starter.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/xml_writer.h"
#include "lutlib/language/source.h"

/* What public drivers commonly use; a profile's limits and a chip's steps can only lower them. */
#define USUAL_GATE_V 20.0
#define USUAL_SOURCE_V 15.0
#define USUAL_VCOM_V (-1.2)
#define USUAL_RATE_HZ 50.0
#define RED_FRACTION (1 / 3.0)
#define PUSH_VOLT_FRAMES_AT_25_C 225.0
/* A guess: ink at 0 C takes about three times as long as at 25 C. */
#define SLOWING_PER_DEGREE 0.044
#define BANDS 3
/* Of the black-and-white sequence: one to erase, three to shake and one to write. */
#define PUSHES 5

/* The listed value at or next below `volts`; the lowest where there is none. */
static double step_down(const struct code_table *codes, double volts)
{
    const struct code_match match = code_match(codes, volts);
    return match.exact ? volts : isnan(match.below) ? match.lowest : match.below;
}

struct rails starter_rails(const struct controller *controller, const struct profile *profile)
{
    const struct field_spec *fields = controller->fields;
    struct rails rails = {
        .gate_v = step_down(fields[FIELD_VGH].codes,
                            fmin(USUAL_GATE_V, profile ? profile->gate_v.max : NAN)),
        .source_v = step_down(fields[FIELD_VSH1].codes,
                              fmin(USUAL_SOURCE_V, profile ? profile->source_v.max : NAN)),
    };
    /* Equal rails are what make equal pulses cancel. */
    while (!code_match(fields[FIELD_VSL].codes, -rails.source_v).exact &&
           !isnan(code_match(fields[FIELD_VSH1].codes, rails.source_v).below))
        rails.source_v = code_match(fields[FIELD_VSH1].codes, rails.source_v).below;
    if (fields[FIELD_VSH2].codes)
        rails.red_v =
            step_down(fields[FIELD_VSH2].codes, round(rails.source_v * RED_FRACTION * 10) / 10);
    const double vcom_v =
        profile ? fmax(fmin(USUAL_VCOM_V, profile->vcom_v.max), profile->vcom_v.min) : USUAL_VCOM_V;
    if (!fields[FIELD_VCOM].codes)
        return rails;
    const struct code_match vcom = code_match(fields[FIELD_VCOM].codes, vcom_v);
    rails.vcom_v = vcom.exact ? vcom_v : isnan(vcom.above) ? vcom.highest : vcom.above;
    return rails;
}

double starter_rate_hz(const struct controller *controller, const struct profile *profile)
{
    const unsigned gates = profile ? profile->resolution.gates : controller->ram.gates;
    const uint32_t code = rate_match(&controller->rate, USUAL_RATE_HZ, gates).code;
    return round(controller_rate_hz(controller, code) * 100) / 100;
}

static void write_header(const struct starter *starter, struct rails rails, struct xml_writer *xml)
{
    const struct controller *controller = starter->controller;
    buffer_puts(xml->out, XML_DECLARATION);
    XML_START(xml, "waveform", "format", number_format(SOURCE_FORMAT, 0).text, "name",
              starter->name, "controller", controller->name, "panel",
              starter->profile ? starter->panel : NULL);
    if (controller->rate.lines && !starter->profile)
        xml_put(xml, "gates", "%u", controller->ram.gates);
    xml_put_text(xml, "description", "A starting point that has not run on a panel.");
    xml_put_newline(xml);
    if (controller->rate.lines && !starter->profile)
        xml_put_comment(
            xml, "Set gates above to your panel's gate count: the frame rate depends on it.");
    xml_put_comment(xml, controller->fields[FIELD_VCOM].codes
                             ? "VCOM differs from panel to panel: 'lutc panel vcom' measures yours."
                             : "Add vcom with the raw code from your panel's driver, as in 0xA8.");
    XML_START(xml, "voltages");
    const double volts[VOLTAGE_FIELD_COUNT] = {rails.gate_v,    rails.source_v, rails.red_v,
                                               -rails.source_v, rails.vcom_v,   -rails.gate_v};
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (controller->fields[field].codes)
            xml_put(xml, controller_field_name(controller, field), "%s",
                    number_format(volts[field], 3).text);
    xml_end(xml, "voltages");
}

/* A chip without repeats must hold every frame in its phases. */
static double longest_push(const struct controller *controller)
{
    const struct group_limits limits = controller_form(controller, KIND_FULL).limits;
    const unsigned frames = limits.groups * GROUP_PHASES / PUSHES * limits.max_frames;
    return limits.max_times == 1 ? (double)frames : INFINITY;
}

static double push_frames(const struct controller *controller, struct rails rails,
                          double temperature_c)
{
    const double slowing = exp(SLOWING_PER_DEGREE * (25 - fmax(-40, fmin(temperature_c, 30))));
    return fmin(round(PUSH_VOLT_FRAMES_AT_25_C / rails.source_v * slowing),
                longest_push(controller));
}

static void write_bands(const struct controller *controller, struct limit operating_c,
                        struct rails rails, struct xml_writer *xml)
{
    const double width_c = fmax(1, round((operating_c.max - operating_c.min) / BANDS));
    xml_put_newline(xml);
    xml_put_comment(xml,
                    "Cold ink is slower. The outer bands are open, to cover every temperature.");
    for (int band = 0; band < BANDS; band++) {
        const double above_c = round(operating_c.min) + band * width_c;
        XML_START(xml, "band", "above", band > 0 ? number_format(above_c, 0).text : NULL, "upto",
                  band < BANDS - 1 ? number_format(above_c + width_c, 0).text : NULL);
        xml->layout = XML_ONE_LINE;
        XML_EMPTY(xml, "param", "name", "push", "value",
                  number_format(push_frames(controller, rails, above_c + width_c / 2), 0).text);
        xml_end(xml, "band");
        xml->layout = XML_INDENTED;
        xml_put_newline(xml);
    }
}

static void write_sequence(const char *const *levels, bool has_red, struct rails rails,
                           struct xml_writer *xml)
{
    const char *high = levels[LEVEL_VSH1];
    const char *low = levels[LEVEL_VSL];
    const char *red_high = has_red ? high : NULL;
    const char *red_low = has_red ? low : NULL;
    if (!has_red)
        xml_put_comment(xml,
                        "Each pulse has an equal and opposite one, which keeps the DC balance.");
    XML_EMPTY(xml, "phase", "name", "erase", "frames", "push", "black", low, "white", high);
    XML_START(xml, "repeat", "name", "shake", "times", has_red ? "6" : "3");
    XML_EMPTY(xml, "phase", "frames", "push/2", "black", high, "white", high, "red", red_high);
    XML_EMPTY(xml, "phase", "frames", "push/2", "black", low, "white", low, "red", red_low);
    xml_end(xml, "repeat");
    XML_EMPTY(xml, "phase", "name", "write", "frames", "push", "black", high, "white", low, "red",
              red_low);
    if (!has_red)
        return;
    xml_put_comment(
        xml, "A low voltage moves red but not black. Its length cancels the pulse before it.");
    XML_START(xml, "phase", "name", "red");
    xml_put(xml, "frames", "push*%ld/%ld", lround(rails.source_v * 10), lround(rails.red_v * 10));
    xml_put(xml, "red", "%s", levels[LEVEL_VSH2]);
    xml_end(xml, "phase");
}

void starter_write(const struct starter *starter, struct buffer *xml)
{
    const struct controller *controller = starter->controller;
    const struct profile *profile = starter->profile;
    const struct rails rails = starter_rails(controller, profile);
    const bool ranged = profile && profile->operating_c.min < profile->operating_c.max;
    const struct limit operating_c = ranged ? profile->operating_c : (struct limit){0, 50};
    const char *kind = kinds[starter->has_red ? KIND_COLOR : KIND_FULL].name;
    const double push = push_frames(controller, rails, (operating_c.min + operating_c.max) / 2);
    const double most =
        fmin(2 * push_frames(controller, rails, operating_c.min), longest_push(controller));
    struct xml_writer writer = {.out = xml};
    write_header(starter, rails, &writer);
    xml_put_newline(&writer);
    XML_START(&writer, "mode", "name", kind, "kind", kind, "rate",
              number_format(starter_rate_hz(controller, profile), 2).text);
    XML_EMPTY(&writer, "param", "name", "push", "value", number_format(push, 0).text, "min", "2",
              "max", number_format(most, 0).text);
    write_sequence(controller->family->level_names, starter->has_red, rails, &writer);
    write_bands(controller, operating_c, rails, &writer);
    xml_end(&writer, "mode");
    xml_end(&writer, "waveform");
}
