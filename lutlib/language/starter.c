#include "lutlib/language/starter.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"
#include "lutlib/language/source.h"

/* What public drivers commonly use; a profile's limits and a chip's steps can only lower them. */
#define USUAL_GATE_V 20.0
#define USUAL_SOURCE_V 15.0
#define USUAL_VCOM_V (-1.2)
#define RED_FRACTION (1 / 3.0)
#define PUSH_VOLT_FRAMES_AT_25_C 225.0
/* A guess: ink at 0 C takes about three times as long as at 25 C. */
#define SLOWING_PER_DEGREE 0.044
#define BANDS 3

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
    const struct code_match vcom = code_match(fields[FIELD_VCOM].codes, vcom_v);
    rails.vcom_v = vcom.exact ? vcom_v : isnan(vcom.above) ? vcom.highest : vcom.above;
    return rails;
}

static void write_header(const struct starter *starter, struct rails rails, struct buffer *xml)
{
    const struct controller *controller = starter->controller;
    buffer_printf(xml,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<waveform format=\"%d\" name=\"",
                  SOURCE_FORMAT);
    xml_escape(xml, starter->name);
    buffer_printf(xml, "\" controller=\"%s", controller->name);
    if (starter->profile) {
        buffer_puts(xml, "\" panel=\"");
        xml_escape(xml, starter->panel);
    }
    buffer_puts(
        xml, "\">\n  <description>A starting point that has not run on a panel.</description>\n\n"
             "  <!-- VCOM differs from panel to panel: 'lutc panel vcom' measures yours. -->\n  "
             "<voltages");
    const double volts[VOLTAGE_FIELD_COUNT] = {rails.gate_v, rails.source_v, rails.red_v,
                                               -rails.source_v, rails.vcom_v};
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (controller->fields[field].codes)
            buffer_printf(xml, " %s=\"%s\"", controller_field_name(controller, field),
                          number_format(volts[field], 3).text);
    buffer_puts(xml, "/>\n");
}

static long push_frames(struct rails rails, double temperature_c)
{
    const double slowing = exp(SLOWING_PER_DEGREE * (25 - fmax(-40, fmin(temperature_c, 30))));
    return lround(PUSH_VOLT_FRAMES_AT_25_C / rails.source_v * slowing);
}

static void write_bands(struct limit operating_c, struct rails rails, struct buffer *xml)
{
    const double width_c = fmax(1, round((operating_c.max - operating_c.min) / BANDS));
    buffer_puts(xml, "\n    <!-- Cold ink is slower. The outer bands are open, so that every "
                     "temperature has one. -->\n");
    for (int band = 0; band < BANDS; band++) {
        const double above_c = round(operating_c.min) + band * width_c;
        buffer_puts(xml, "    <band");
        if (band > 0)
            buffer_printf(xml, " above=\"%s\"", number_format(above_c, 0).text);
        if (band < BANDS - 1)
            buffer_printf(xml, " upto=\"%s\"", number_format(above_c + width_c, 0).text);
        buffer_printf(xml, "><param name=\"push\" value=\"%ld\"/></band>\n",
                      push_frames(rails, above_c + width_c / 2));
    }
}

static void start_mode(const char *name, enum kind kind, struct limit operating_c,
                       struct rails rails, struct buffer *xml)
{
    buffer_printf(xml,
                  "\n  <mode name=\"%s\" kind=\"%s\" rate=\"50\">\n    <param name=\"push\" "
                  "value=\"%ld\" min=\"2\" max=\"%ld\"/>\n",
                  name, kinds[kind].name,
                  push_frames(rails, (operating_c.min + operating_c.max) / 2),
                  2 * push_frames(rails, operating_c.min));
}

static void write_two_colours(const char *high, const char *low, struct buffer *xml)
{
    buffer_printf(
        xml,
        "    <!-- Each pulse has an equal and opposite one, which keeps the DC balance. -->\n"
        "    <phase name=\"erase\" frames=\"push\" black=\"%s\" white=\"%s\"/>\n"
        "    <repeat name=\"shake\" times=\"3\">\n"
        "      <phase frames=\"push/2\" black=\"%s\" white=\"%s\"/>\n"
        "      <phase frames=\"push/2\" black=\"%s\" white=\"%s\"/>\n"
        "    </repeat>\n"
        "    <phase name=\"write\" frames=\"push\" black=\"%s\" white=\"%s\"/>\n",
        low, high, high, high, low, low, high, low);
}

static void write_three_colours(const char *const *levels, struct rails rails, struct buffer *xml)
{
    const char *high = levels[LEVEL_VSH1];
    const char *low = levels[LEVEL_VSL];
    buffer_printf(
        xml,
        "    <phase name=\"erase\" frames=\"push\" black=\"%s\" white=\"%s\"/>\n"
        "    <repeat name=\"shake\" times=\"6\">\n"
        "      <phase frames=\"push/2\" black=\"%s\" white=\"%s\" red=\"%s\"/>\n"
        "      <phase frames=\"push/2\" black=\"%s\" white=\"%s\" red=\"%s\"/>\n"
        "    </repeat>\n"
        "    <phase name=\"write\" frames=\"push\" black=\"%s\" white=\"%s\" red=\"%s\"/>\n"
        "    <!-- A low voltage moves red but not black. Its length cancels the pulse before it. "
        "-->\n"
        "    <phase name=\"red\" frames=\"push*%ld/%ld\" red=\"%s\"/>\n",
        low, high, high, high, high, low, low, low, high, low, low, lround(rails.source_v * 10),
        lround(rails.red_v * 10), levels[LEVEL_VSH2]);
}

void starter_write(const struct starter *starter, struct buffer *xml)
{
    const struct profile *profile = starter->profile;
    const char *const *levels = starter->controller->family->level_names;
    const struct rails rails = starter_rails(starter->controller, profile);
    const bool ranged = profile && profile->operating_c.min < profile->operating_c.max;
    const struct limit operating_c = ranged ? profile->operating_c : (struct limit){0, 50};
    write_header(starter, rails, xml);
    if (profile && profile->has_red && controller_has_kind(starter->controller, KIND_COLOR)) {
        start_mode("color", KIND_COLOR, operating_c, rails, xml);
        write_three_colours(levels, rails, xml);
    } else {
        start_mode("full", KIND_FULL, operating_c, rails, xml);
        write_two_colours(levels[LEVEL_VSH1], levels[LEVEL_VSL], xml);
    }
    write_bands(operating_c, rails, xml);
    buffer_puts(xml, "  </mode>\n</waveform>\n");
}
