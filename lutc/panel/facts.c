#include "lutc/panel/facts.h"

#include <math.h>

#include "lutc/cli/output.h"
#include "lutlib/base/number.h"
#include "programmer/burn/burn_job.h"

void facts_set(struct facts *facts, const char *key, json_t *value)
{
    json_object_set_new(facts->json, key, value);
}

json_t *facts_chip_names(const struct chip_list *list, struct buffer *text)
{
    json_t *names = json_array();
    for (size_t i = 0; i < list->count; i++) {
        json_array_append_new(names, json_text(list->chips[i]->name));
        buffer_list_item(text, list->chips[i]->name);
    }
    return names;
}

static void add_rivals(struct facts *facts, const struct chip_list *rivals)
{
    struct buffer text = {0};
    facts_set(facts, "not_ruled_out", facts_chip_names(rivals, &text));
    if (rivals->count > 0)
        GRID_PAIR(&facts->grid, "not ruled out", "%s: no reply proves the difference", text.data);
    buffer_free(&text);
}

struct facts facts_new(const struct panel *panel)
{
    const struct bus *bus = panel->bus;
    const struct controller *controller = panel->controller;
    struct facts facts = {.json = json_object()};
    FACTS_LINE(&facts, "device", json_text(bus_identity(bus)), "device", "%s%s", bus_identity(bus),
               bus_is_virtual(bus) ? " (a virtual panel)" : "");
    facts_set(&facts, "virtual", json_boolean(bus_is_virtual(bus)));
    if (controller)
        FACTS_LINE(&facts, "controller", json_text(controller->name), "controller", "%s%s",
                   controller->name,
                   panel->assumed ? " (assumed: the chip tests were skipped)" : "");
    else
        facts_set(&facts, "controller", json_null());
    facts_set(&facts, "chip_assumed", json_boolean(panel->assumed));
    add_rivals(&facts, &panel->rivals);
    return facts;
}

void facts_temperature(struct facts *facts, double temperature_c)
{
    FACTS_LINE(facts, "temp", json_figure(temperature_c), "temperature", "%s%s",
               number_format(temperature_c, 4).text,
               isnan(temperature_c) ? ": the chip has no sensor" : " C");
}

struct words vcom_words(const struct controller *controller, uint8_t code)
{
    const double volts = panel_vcom_volts(controller, code);
    return isnan(volts) ? words_printf("unknown (code 0x%02X is not in the datasheet)", code)
                        : words_printf("%s V (code 0x%02X)", number_format(volts, 3).text, code);
}

void facts_vcom(struct facts *facts, const struct controller *controller, const uint8_t *code,
                const char *otherwise)
{
    FACTS_LINE(facts, "vcom", json_figure(code ? panel_vcom_volts(controller, *code) : NAN), "VCOM",
               "%s", code ? vcom_words(controller, *code).text : otherwise);
    facts_set(facts, "vcom_code", code ? json_integer(*code) : json_null());
}

void facts_preset_vcom(struct facts *facts, const struct otp_image *image)
{
    uint8_t code = 0;
    if (otp_preset_vcom(image, &code))
        FACTS_LINE(facts, "factory_vcom", json_figure(panel_vcom_volts(image->controller, code)),
                   "factory VCOM", "%s", vcom_words(image->controller, code).text);
    else
        facts_set(facts, "factory_vcom", json_null());
}

static const char *why_no_vcom(const struct otp_contents *contents)
{
    unsigned bank = 0;
    if (contents->image.has_options || !otp_bank_in_use(&contents->image, &bank))
        return "blank";
    return contents->image.controller->otp->layout == OTP_LAYOUT_UNKNOWN
               ? "unknown: the OTP map is unknown"
               : "no single value: see each band of 'lutc panel read'";
}

static void add_user_id(struct facts *facts, const struct otp_contents *contents)
{
    const struct controller *controller = contents->image.controller;
    const size_t size = controller->otp->user_id_bytes;
    const bool blank = otp_is_blank(controller, contents->user_id, size);
    struct buffer text = {0};
    if (blank)
        buffer_puts(&text, size ? "blank" : "none is known on this chip");
    else
        user_id_format(contents->user_id, size, &text);
    FACTS_LINE(facts, "user_id", json_hex(contents->user_id, size), "User ID", "%s", text.data);
    facts_set(facts, "user_id_blank", size ? json_boolean(blank) : json_null());
    buffer_free(&text);
}

static void add_version(struct facts *facts, const struct otp_contents *contents)
{
    const struct otp_options options = otp_image_options(&contents->image);
    const int digits = 2 * contents->image.controller->otp->version_bytes;
    const struct words version = words_printf("0x%0*X", digits, (unsigned)options.version);
    FACTS_LINE(facts, "version", json_text(options.has_version ? version.text : NULL),
               "waveform version", "%s", options.has_version ? version.text : "blank");
    struct buffer text = {0};
    const size_t size = contents->image.controller->otp->option_bytes;
    buffer_hex(&text, contents->image.options, size, " ");
    if (contents->image.has_options)
        FACTS_LINE(facts, "options", json_hex(contents->image.options, size), "display options",
                   "%s", text.data);
    else
        facts_set(facts, "options", json_null());
    buffer_free(&text);
}

static void add_area(struct facts *facts, const struct otp_contents *contents)
{
    const struct otp_map *map = contents->image.controller->otp;
    json_t *banks = json_array();
    struct buffer text = {0};
    for (unsigned bank = 0; bank < map->banks; bank++) {
        const char *state = otp_bank_state(&contents->image, bank);
        json_array_append_new(banks, json_text(state));
        if (map->banks > 1)
            buffer_printf(&text, "%sbank %u ", bank ? ", " : "", bank);
        buffer_puts(&text, state);
    }
    FACTS_LINE(facts, "banks", banks, "waveform area", "%s", buffer_text(&text));
    buffer_free(&text);
}

void facts_contents(struct facts *facts, const struct otp_contents *contents)
{
    facts_vcom(facts, contents->image.controller, contents->has_vcom ? &contents->vcom_code : NULL,
               why_no_vcom(contents));
    facts_preset_vcom(facts, &contents->image);
    add_user_id(facts, contents);
    add_version(facts, contents);
    if (contents->known_bytes > 0)
        add_area(facts, contents);
    else
        facts_set(facts, "banks", json_null());
}

void facts_print(struct facts *facts, const struct args *args, const struct diags *diags)
{
    struct buffer text = {0};
    grid_finish(&facts->grid, &text);
    if (args_flag(args, "json")) {
        facts_set(facts, "findings", json_findings(diags));
        buffer_truncate(&text, 0);
        json_write(facts->json, args_flag(args, "watch"), &text);
    }
    output_text(&text);
    json_decref(facts->json);
}
