/* lutc panel read */
#include "lutc/cli/output.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/decompile/decompile.h"
#include "programmer/otp/contents.h"

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "the source to write (default: standard output)"},
    {"kind", 0, "KIND", "what the waveform does: full, partial, color or gray4"},
    {0},
};

static enum status choose_kind(const struct args *args, const struct profile *profile,
                               struct otp_decode_request *request, struct diags *diags)
{
    const char *text = args_text(args, "kind");
    request->has_kind = text || profile;
    request->kind = profile && profile->has_red ? KIND_COLOR : KIND_FULL;
    return !text || kind_lookup(text, &request->kind, diags) ? STATUS_OK : STATUS_USAGE;
}

static void report(const struct args *args, const struct panel *panel,
                   const struct waveform *waveform, bool swept, const struct diags *diags)
{
    size_t bands = 0;
    for (size_t i = 0; i < waveform->mode_count; i++)
        bands += waveform->modes[i]->band_count;
    const char *path = args_text(args, "output");
    struct facts facts = facts_new(panel);
    FACTS_LINE(&facts, "method", json_text(swept ? "sweep" : "dump"), "read by", "%s",
               swept ? "sweeping the temperature register" : "dumping OTP");
    facts_set(&facts, "mode_count", json_integer((json_int_t)waveform->mode_count));
    facts_set(&facts, "band_count", json_integer((json_int_t)bands));
    FACTS_LINE(&facts, "output", json_text(path), "wrote", "%s: %zu mode%s, %zu band%s", path,
               waveform->mode_count, number_plural(waveform->mode_count), bands,
               number_plural(bands));
    facts_print(&facts, args, diags);
}

static enum status read_panel(const struct args *args, struct target *target, const char *path,
                              struct diags *diags)
{
    struct otp_decode_request request = {.name = "factory"};
    struct procedures procedures;
    enum status status = choose_kind(args, target->panel.profile, &request, diags);
    if (status == STATUS_OK)
        status = factory_check(target->panel.controller, diags);
    if (status == STATUS_OK)
        status = target_procedures(args, target, &procedures, diags);
    if (status == STATUS_OK)
        status = target_open(args, target, diags);
    if (status == STATUS_OK)
        status = panel_identify_for_reading(&target->panel, diags);
    if (status != STATUS_OK)
        return status;

    struct waveform *waveform = NULL;
    bool swept = false;
    request.file = bus_identity(target->panel.bus);
    status = factory_read(&target->panel, &procedures, &request, &waveform, &swept, diags);
    if (status != STATUS_OK)
        return status;
    const char *panel = args_text(args, "panel");
    const struct decompile_options style = {
        .panel = panel ? profile_reference(&target->arena, panel, path) : NULL};
    struct buffer xml = {0};
    decompile(waveform, style, &xml);
    status = output_file(path, &xml, status, diags);
    if (status == STATUS_OK && !text_equal(path, "-"))
        report(args, &target->panel, waveform, swept, diags);

    waveform_free(waveform);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    const char *path = output_path(args);
    if (text_equal(path, "-") && args_flag(args, "json"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the source and --json would share standard output" REMEDY "give -o FILE");
    struct target target = {0};
    enum status status = target_choose(args, NULL, true, &target, diags);
    if (status == STATUS_OK)
        status = read_panel(args, &target, path, diags);
    return target_close(&target, status, diags);
}

const struct command panel_read_command = {
    .name = "read",
    .summary = "Read the factory's waveforms, as a source with bands",
    .details =
        "Dumps the OTP and decodes it. Where a Solomon chip gives no dump, it sets the temperature "
        "register to every whole degree, has the chip load its waveform, reads that back, and "
        "finds each bound to that register's step. A chip that cannot be read, or whose OTP "
        "map is unknown, is refused.\n\nThe waveforms belong to the panel's maker: follow the "
        "maker's terms.",
    .examples =
        "lutc panel read --device ftdi --panel GDEY0213B74H -o factory.xml\n"
        "lutc panel read --device sim:try.sim,factory --controller ssd1681 -o factory.xml\n",
    .options = {options, device_options, assume_chip_options, target_options, procedure_options,
                json_options},
    .run = run,
};
