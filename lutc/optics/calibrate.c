/* lutc calibrate: write the probes, their two pictures and the sheet for the readings. */
#include <math.h>
#include <unistd.h>

#include "analysis/ink/calibrate/probes.h"
#include "analysis/ink/model_file.h"
#include "analysis/ink/samples.h"
#include "analysis/picture/picture.h"
#include "lutc/cli/args.h"
#include "lutc/cli/output.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define MAX_OPTION_V 100.0

enum part {
    PART_SOURCE,
    PART_SHEET,
    PART_HORIZONTAL,
    PART_VERTICAL,
    PART_PROFILE,
    PART_COUNT
};

static const char *const part_names[PART_COUNT] = {"probes.xml", "readings.csv", "horizontal.png",
                                                   "vertical.png", "panel.xml"};

static const struct option_spec options[] = {
    {"panel", 0, "PANEL", "a panel's name (see 'lutc list panels'), or a profile file"},
    {"output", 'o', "DIR", "the folder to write to"},
    {"temps", 0, "LIST", "the temperatures to measure at (default: across the panel's range)"},
    {"volts", 0, "V", "the source voltage of your waveform (default: 15, or the chip's maximum)"},
    {"vcom", 0, "V", "the VCOM of the panel on your bench"},
    {"simulate", 0, "MODEL", "fill in the sheet from an ink model, to practise without a panel"},
    {0},
};

struct kit {
    struct arena arena;
    struct probe_plan plan;
    struct buffer contents[PART_COUNT];
    struct file_contents files[PART_COUNT];
    size_t file_count;
    size_t reading_count;
};

static enum status plan_kit(const struct args *args, struct kit *kit, struct diags *diags)
{
    const char *panel = args_text(args, "panel");
    struct probe_request request = {
        .temperatures = args_text(args, "temps"), .source_v = NAN, .vcom_v = NAN};
    if (!args_number_within(args, "volts", "V", 0, MAX_OPTION_V, &request.source_v, diags) ||
        !args_number_within(args, "vcom", "V", -MAX_OPTION_V, MAX_OPTION_V, &request.vcom_v,
                            diags) ||
        !(request.profile = profile_load(&kit->arena, panel, NOWHERE, diags)))
        return STATUS_USAGE;
    /* The user's own profile is copied in, so that the folder can go to the lab on its own. */
    struct profile_cache shipped = {0};
    const bool is_shipped = profile_cache_find(&shipped, panel, diags) != NULL;
    arena_free(&shipped.arena);
    request.panel = is_shipped ? request.profile->name : part_names[PART_PROFILE];
    kit->file_count = is_shipped ? PART_PROFILE : PART_COUNT;
    return probes_plan(&request, &kit->plan, diags);
}

static enum status fill_kit(const struct args *args, struct kit *kit, struct diags *diags)
{
    const struct profile *profile = kit->plan.request.profile;
    const char *model_path = args_text(args, "simulate");
    struct ink_model model;
    const enum status status = model_path ? ink_load(model_path, &model, diags) : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    probes_write_source(&kit->plan, &kit->contents[PART_SOURCE]);
    for (enum part part = PART_HORIZONTAL; part <= PART_VERTICAL; part++) {
        struct picture picture = picture_of_pattern(
            profile->resolution, part == PART_HORIZONTAL ? PATTERN_HORIZONTAL : PATTERN_VERTICAL);
        picture_write(&picture, &kit->contents[part]);
        picture_free(&picture);
    }
    buffer_append(&kit->contents[PART_PROFILE], profile->bytes, profile->size);
    return probes_write_sheet(&kit->plan, model_path ? &model : NULL, &kit->contents[PART_SHEET],
                              &kit->reading_count, diags);
}

/* A sheet with readings in it is hours at the bench. */
static bool would_lose_work(const struct file_contents *sheet)
{
    if (access(sheet->path, F_OK) != 0)
        return false;
    struct buffer text = {0};
    struct diags unused = {0};
    const bool replaceable =
        file_read(sheet->path, SAMPLES_MAX_BYTES, &text, &unused) == STATUS_OK &&
        (text_equal(buffer_text(&text), sheet->data) ||
         probes_sheet_is_untouched(buffer_text(&text), text.size));
    file_guard_release(sheet->path);
    buffer_free(&text);
    diags_free(&unused);
    return !replaceable;
}

static enum status write_kit(const char *folder, struct kit *kit, struct diags *diags)
{
    for (size_t i = 0; i < kit->file_count; i++) {
        const char *path = arena_printf(&kit->arena, "%s%s%s", folder,
                                        text_ends_fold(folder, "/") ? "" : "/", part_names[i]);
        kit->files[i] = (struct file_contents){path, kit->contents[i].data, kit->contents[i].size};
    }
    if (would_lose_work(&kit->files[PART_SHEET]))
        return diag_fail(diags, STATUS_USAGE, AT(kit->files[PART_SHEET].path, 0),
                         "the sheet is filled in, and would be overwritten" REMEDY
                         "move it, or choose another folder");
    const enum status status = file_make_folder(folder, diags);
    return status == STATUS_OK ? file_replace_all(kit->files, kit->file_count, diags) : status;
}

static void print_steps(const struct kit *kit, bool simulated)
{
    const struct probe_plan *plan = &kit->plan;
    const char *source = kit->files[PART_SOURCE].path;
    const char *sheet = kit->files[PART_SHEET].path;
    struct buffer text = {0};
    struct buffer temperatures = {0};
    for (size_t i = 0; i < plan->temperature_count; i++)
        buffer_list_item(&temperatures, number_format(plan->temperatures_c[i], 1).text);
    buffer_printf(&text, "%s: %zu balanced probes at %s V\n%s: %zu readings at %s C, %s\n\n",
                  source, plan->probe_count, number_format(plan->rails.source_v, 3).text, sheet,
                  kit->reading_count, buffer_text(&temperatures),
                  simulated ? "simulated and not measured" : "to fill in");
    buffer_free(&temperatures);
    if (!simulated)
        buffer_printf(
            &text,
            "At each temperature, for each MODE that the sheet lists there:\n"
            "  lutc panel load %s --mode " PROBES_RESET_MODE " --picture %s --device ...\n"
            "  lutc panel load %s --mode MODE --picture %s --device ...\n"
            "and enter the L* of the four quarters. Read the rows of '" PROBES_RESET_MODE
            "' after the first command alone.\n",
            source, kit->files[PART_HORIZONTAL].path, source, kit->files[PART_VERTICAL].path);
    if (!simulated && !isnan(plan->request.profile->min_update_interval_s))
        buffer_printf(&text, "This panel needs %s s between updates.\n",
                      number_format(plan->request.profile->min_update_interval_s, 0).text);
    buffer_printf(&text, "Next: lutc fit %s -o model.xml\n", sheet);
    output_text(&text);
}

static void warn_of_vcom(const struct kit *kit, struct diags *diags)
{
    if (kit->plan.request.profile->controller->fields[FIELD_VCOM].codes)
        diag_warn(diags, NOWHERE,
                  "the probes use a VCOM of %s V, which is only a typical value" REMEDY
                  "measure your panel's with 'lutc panel vcom', and give it with --vcom",
                  number_format(kit->plan.rails.vcom_v, 3).text);
    else
        diag_warn(diags, AT(kit->files[PART_SOURCE].path, 0),
                  "the probes set no VCOM" REMEDY
                  "add vcom to <voltages>, with the raw code from the panel's driver");
}

static enum status run(const struct args *args, struct diags *diags)
{
    if (!args_require(args, "panel", diags) || !args_require(args, "output", diags))
        return STATUS_USAGE;
    const char *folder = args_text(args, "output");
    if (text_equal(folder, "-") || !*folder)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "calibrate writes several files" REMEDY "give --output a folder");
    struct kit kit = {0};
    enum status status = plan_kit(args, &kit, diags);
    if (status == STATUS_OK)
        status = fill_kit(args, &kit, diags);
    if (status == STATUS_OK)
        status = write_kit(folder, &kit, diags);
    if (status == STATUS_OK)
        print_steps(&kit, args_flag(args, "simulate"));
    if (status == STATUS_OK && !args_flag(args, "simulate") && !args_flag(args, "vcom"))
        warn_of_vcom(&kit, diags);
    for (size_t i = 0; i < PART_COUNT; i++)
        buffer_free(&kit.contents[i]);
    arena_free(&kit.arena);
    return status;
}

const struct command calibrate_command = {
    .name = "calibrate",
    .operands = "--panel PANEL -o DIR",
    .summary = "Write probe waveforms, and the sheet for their readings",
    .details = "DIR gets probes.xml, with a DC-balanced mode for each probe; the two pictures to "
               "show; and readings.csv. Run each probe, enter the L* of the panel's four quarters, "
               "and give the sheet to 'lutc fit' as it is.\n\n"
               "The ink model applies to one voltage, so calibrate at your waveform's voltage. A "
               "sheet that has been filled in is never overwritten.",
    .examples =
        "lutc calibrate --panel GDEY0213B74H --vcom -1.2 -o probes\n"
        "lutc calibrate --panel GDEY0213B74H --temps 5,25,40 --simulate ink.xml -o probes\n",
    .options = {options},
    .run = run,
};
