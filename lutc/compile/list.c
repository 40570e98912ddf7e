/* lutc list: the tables of descriptors, as text and as JSON. */
#include <math.h>
#include <string.h>

#include "lutc/cli/args.h"
#include "lutc/cli/output.h"
#include "lutlib/base/embedded.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/export/export.h"
#include "lutlib/import/import.h"
#include "lutlib/rules/rules.h"
#include "lutlib/waveform/panel_names.h"
#include "programmer/burn/burn_job.h"
#include "programmer/bus/bus.h"

/* A listing in both forms. */
struct listing {
    json_t *json; /* an object, with an array for each topic */
    struct buffer text;
    struct diags *diags;
    const char *search; /* or NULL */
    bool is_brief;      /* it is one of several, so its text leaves the long tables out */
};

static json_t *start_array(struct listing *listing, const char *key)
{
    json_t *array = json_array();
    json_object_set_new(listing->json, key, array);
    return array;
}

static json_t *list_evidence(const struct controller *controller, struct grid *grid)
{
    json_t *otp = json_object();
    const struct evidence *all = controller->evidence;
    /* One line will do where the chip's operations have the same evidence. */
    bool is_uniform = true;
    for (enum otp_operation operation = 1; operation < OTP_OPERATION_COUNT; operation++)
        is_uniform &=
            all[operation].level == all->level && text_equal(all[operation].detail, all->detail);
    for (enum otp_operation operation = 0; operation < OTP_OPERATION_COUNT; operation++) {
        const char *level = evidence_level_name(all[operation].level);
        const char *detail = all[operation].detail;
        json_object_set_new(otp, otp_operation_keys[operation],
                            json_pack("{ss ss}", "evidence", level, "detail", detail));
        if (operation == 0 || !is_uniform)
            GRID_CELLS(grid, operation == 0 ? controller->name : "",
                       is_uniform ? "anything" : otp_operation_names[operation], level, detail);
    }
    return otp;
}

static void list_controllers(struct listing *listing)
{
    json_t *items = start_array(listing, "controllers");
    struct grid chips = {0};
    struct grid evidence = {0};
    grid_columns(&chips, "controller|also|most pixels|>groups|table image");
    grid_columns(&evidence, "OTP of|burning|evidence|");
    for (const struct controller *const *entry = controllers; *entry; entry++) {
        const struct controller *controller = *entry;
        json_t *aliases = json_array();
        struct buffer also = {0};
        for (const char *const *alias = controller->aliases; *alias; alias++) {
            json_array_append_new(aliases, json_string(*alias));
            buffer_list_item(&also, *alias);
        }
        json_array_append_new(
            items,
            json_pack("{ss so ss si ss so}", "name", controller->name, "aliases", aliases, "family",
                      controller->family->name, "groups", (int)controller->limits.groups, "summary",
                      controller->summary, "otp", list_evidence(controller, &evidence)));
        GRID_CELLS(&chips, controller->name, buffer_text(&also));
        grid_cell(&chips, "%u x %u", controller->ram.sources, controller->ram.gates);
        grid_cell(&chips, "%u", controller->limits.groups);
        GRID_CELLS(&chips, controller->summary);
        buffer_free(&also);
    }
    grid_finish(&chips, &listing->text);
    buffer_putc(&listing->text, '\n');
    grid_finish(&evidence, &listing->text);
    buffer_puts(
        &listing->text,
        "\nNone of these burns has run on silicon. An inferred burn needs --accept-inferred.\n");
}

/* Whether the search is a part of the name, of the chips or of the size, either way round. */
static bool is_wanted(const struct listing *listing, struct arena *arena, const char *name,
                      const char *chips, struct resolution size)
{
    if (!listing->search)
        return true;
    const struct panel_key part = panel_key(listing->search, strlen(listing->search));
    const struct controller *chip = controller_find(listing->search);
    const char *all = arena_printf(arena, "%s %s %ux%u %ux%u", panel_key(name, strlen(name)).text,
                                   chips, size.sources, size.gates, size.gates, size.sources);
    return part.text[0] && (strstr(all, part.text) || (chip && strstr(chips, chip->name)));
}

static json_t *profile_json(const struct profile *profile)
{
    const struct limit range = profile->operating_c;
    return json_pack("{ss ss si si ss s{so so} so sb}", "name", profile->name, "controller",
                     profile->controller->name, "sources", (int)profile->resolution.sources,
                     "gates", (int)profile->resolution.gates, "colors",
                     profile->has_red ? "bwr" : "bw", "operating", "min", json_figure(range.min),
                     "max", json_figure(range.max), "description", json_text(profile->description),
                     "name_only", profile->limits_unknown);
}

static void list_profiles(struct listing *listing, struct arena *arena, json_t *items)
{
    struct grid grid = {0};
    grid_columns(&grid, "panel|controller|pixels|works at|");
    for (const struct embedded_file *file = embedded_profiles; file->name; file++) {
        const struct profile *profile =
            profile_parse(arena, file->name, file->text, file->size, listing->diags);
        if (!profile || !is_wanted(listing, arena, profile->name, profile->controller->name,
                                   profile->resolution))
            continue;
        const struct limit range = profile->operating_c;
        json_array_append_new(items, profile_json(profile));
        GRID_CELLS(&grid, profile->name, profile->controller->name);
        grid_cell(&grid, "%u x %u", profile->resolution.sources, profile->resolution.gates);
        GRID_CELLS(&grid,
                   isnan(range.min) ? "unknown"
                                    : range_format((struct range){range.min, range.max}).text,
                   profile->description ? profile->description : "");
    }
    if (grid.cell_count > 0)
        grid_finish(&grid, &listing->text);
    grid_free(&grid);
}

/* A name that gives no profile goes to `others`, so that a script can use all of `items`. */
static void add_named_panel(struct listing *listing, struct arena *arena,
                            const struct panel_name *panel, json_t *items, json_t *others)
{
    const char *problem = panel_name_problem(arena, panel, NULL);
    json_t *item;
    if (problem) {
        json_t *chips = json_array();
        for (const char *const *chip = panel->chips; *chip; chip++)
            json_array_append_new(chips, json_string(*chip));
        item = json_pack("{ss so si si ss%}", "name", panel->name, "chips", chips, "sources",
                         (int)panel->resolution.sources, "gates", (int)panel->resolution.gates,
                         "problem", problem, strcspn(problem, REMEDY));
    } else {
        const char *text = panel_name_profile(arena, panel, NULL);
        item = profile_json(profile_parse(arena, panel->name, text, strlen(text), listing->diags));
    }
    json_object_set_new(item, "third_color", json_text(panel->third_colour));
    json_object_set_new(item, "basis", json_string(panel->basis));
    json_object_set_new(item, "note", json_text(panel->note));
    json_array_append_new(problem ? others : items, item);
}

static void list_panels(struct listing *listing)
{
    json_t *items = start_array(listing, "panels");
    json_t *others = start_array(listing, "other_panels");
    struct arena arena = {0};
    struct grid grid = {0};
    const struct panel_names names = panel_names_read(&arena);
    list_profiles(listing, &arena, items);
    grid_columns(&grid, "known by name|controller|pixels|?also|basis|");
    for (const struct panel_name *panel = names.panels; panel < names.panels + names.count;
         panel++) {
        const char *chips = panel_name_chips(&arena, panel);
        if (embedded_find(embedded_profiles, arena_printf(&arena, "%s.xml", panel->name)) ||
            !is_wanted(listing, &arena, panel->name, chips, panel->resolution))
            continue;
        add_named_panel(listing, &arena, panel, items, others);
        GRID_CELLS(&grid, panel->name, chips);
        grid_cell(&grid, "%u x %u", panel->resolution.sources, panel->resolution.gates);
        GRID_CELLS(&grid, panel->third_colour ? panel->third_colour : "", panel->basis,
                   panel->chips[0] && !controller_find(panel->chips[0]) ? "not supported"
                   : panel->note                                        ? panel->note
                                                                        : "");
    }
    if (listing->is_brief) {
        buffer_puts(&listing->text, "\n'lutc list panels' adds those that are known by name.\n");
    } else if (grid.cell_count > 0) {
        buffer_puts(&listing->text, listing->text.size ? "\n" : "");
        grid_finish(&grid, &listing->text);
        buffer_puts(&listing->text, "\nA name gives no limits, so it is not enough for a burn. "
                                    "If your panel has another chip, write NAME:CHIP.\n");
    } else if (json_array_size(items) == 0) {
        buffer_puts(&listing->text, "No panel has that in its name, controller or size.\n");
    }
    grid_free(&grid);
    arena_free(&arena);
}

/* An entry that has a name, a class under the given key, and a summary. */
static void add_entry(json_t *items, struct grid *grid, const char *name, const char *key,
                      const char *class, const char *summary)
{
    json_array_append_new(items,
                          json_pack("{ss ss ss}", "name", name, key, class, "summary", summary));
    GRID_CELLS(grid, name, class, summary);
}

static void list_rules(struct listing *listing)
{
    json_t *items = start_array(listing, "rules");
    struct grid grid = {0};
    grid_columns(&grid, "rule|severity|finds");
    for (const struct rule *rule = rules; rule < rules + RULE_COUNT; rule++)
        add_entry(items, &grid, rule->id, "severity", severity_name(rule->severity), rule->summary);
    grid_finish(&grid, &listing->text);
}

static void list_formats(struct listing *listing)
{
    json_t *items = start_array(listing, "formats");
    struct grid grid = {0};
    grid_columns(&grid, "format|use|holds");
    for (const struct export_format *const *format = export_formats; *format; format++)
        add_entry(items, &grid, (*format)->name, "use", "export", (*format)->summary);
    for (const struct import_format *const *format = import_formats; *format; format++)
        add_entry(items, &grid, (*format)->name, "use", "import", (*format)->summary);
    grid_finish(&grid, &listing->text);
    buffer_puts(
        &listing->text,
        "\n'lutc build --format' exports. An import's format is detected from its contents.\n");
}

static void list_adapters(struct listing *listing)
{
    json_t *items = start_array(listing, "adapters");
    struct adapter_list found = {0};
    struct grid grid = {.indent = 2};
    adapters_find(&found, listing->diags);
    buffer_puts(&listing->text, found.count ? "Attached:\n" : "No adapter is attached.\n");
    for (const struct adapter *adapter = found.items;
         adapter && adapter < found.items + found.count; adapter++) {
        json_array_append_new(items, json_pack("{so so}", "device", json_text(adapter->device),
                                               "description", json_text(adapter->description)));
        GRID_CELLS(&grid, adapter->device, adapter->description);
    }
    grid_finish(&grid, &listing->text);
    arena_free(&found.arena);
}

static void list_devices(struct listing *listing)
{
    json_t *items = start_array(listing, "devices");
    for (const struct device_kind *const *kind = device_kinds; *kind; kind++) {
        json_t *options = json_array();
        struct grid grid = {.indent = 2};
        buffer_printf(&listing->text, "%s[,OPTION..]: %s\n", (*kind)->usage, (*kind)->summary);
        for (const struct device_option *option = (*kind)->options; option->name; option++) {
            json_array_append_new(options,
                                  json_pack("{ss so ss}", "name", option->name, "value",
                                            json_text(option->value), "summary", option->help));
            grid_cell(&grid, "%s%s%s", option->name, option->value ? "=" : "",
                      option->value ? option->value : "");
            GRID_CELLS(&grid, option->help);
        }
        json_array_append_new(items, json_pack("{ss ss so}", "name", (*kind)->name, "summary",
                                               (*kind)->summary, "options", options));
        grid_finish(&grid, &listing->text);
        buffer_putc(&listing->text, '\n');
    }
    list_adapters(listing);
}

static const struct {
    const char *name;
    void (*list)(struct listing *listing);
    bool only_when_asked; /* it looks for hardware */
} topics[] = {
    {"controllers", list_controllers, false},
    {"panels", list_panels, false},
    {"rules", list_rules, false},
    {"formats", list_formats, false},
    {"devices", list_devices, true},
};

static enum status run(const struct args *args, struct diags *diags)
{
    const char *asked = args->operand_count ? args->operands[0] : NULL;
    const char *search = args->operand_count > 1 ? args->operands[1] : NULL;
    if (search && !text_equal_fold(asked, "panels"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "only panels can be searched" REMEDY "remove '%s'", search);
    struct listing listing = {
        .json = json_object(), .diags = diags, .search = search, .is_brief = !asked};
    for (size_t i = 0; i < COUNT_OF(topics); i++) {
        if (asked ? !text_equal_fold(asked, topics[i].name) : topics[i].only_when_asked)
            continue;
        if (listing.text.size)
            buffer_putc(&listing.text, '\n');
        topics[i].list(&listing);
    }
    if (listing.text.size > 0) {
        output_report(args, listing.json, &listing.text, NULL);
        return STATUS_OK;
    }
    json_decref(listing.json);
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "there is no list of '%s'" REMEDY "usage: lutc list %s", asked,
                     args->command->operands);
}

const struct command list_command = {
    .name = "list",
    .operands = "[controllers|panels|rules|formats|devices] [TEXT]",
    .summary = "List controllers, panels, rules, formats or devices",
    .details = "Controllers are listed with the evidence for each OTP operation. TEXT searches the "
               "panels for a part of a name, a controller or a size. Devices are listed with "
               "their options and the attached adapters. The default is every list except devices.",
    .examples = "lutc list panels 2in13\nlutc list panels 400x300\nlutc list rules --json\n",
    .options = {json_options},
    .max_operands = 2,
    .run = run,
};
