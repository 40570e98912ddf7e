/* What goes into the tables of `show`, whether as text or on a page. */
#include "analysis/explain/tables.h"

#include <inttypes.h>
#include <math.h>

#include "analysis/explain/timing.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

const char balance_primer[] =
    "Impulse is ink voltage multiplied by time, positive toward black. Imbalance is the\n"
    "most that can build up with each update; a DC-balanced waveform keeps it near 0.\n";

static void list_params(struct subject subject, struct buffer *list)
{
    for (size_t i = 0; i < subject.band->param_count; i++) {
        buffer_list_item(list, subject.band->params[i].name);
        buffer_printf(list, " = %" PRId64, subject.band->params[i].value);
    }
}

static void list_voltages(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        if (!controller->fields[field].mask || subject.band->assumed >> field & 1U)
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s%s", words_setting(subject, field).text,
                      isnan(subject.band->timeline.volts[field]) ? " (unlisted)" : "");
    }
}

static void list_unset_voltages(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    if (subject.waveform->lacks_tables)
        return; /* no figure rests on them */
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        if (!(subject.band->assumed >> field & 1U))
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s", words_figure(subject.band->timeline.volts[field], "V").text);
    }
    if (subject.band->assumed >> FIELD_RATE & 1U)
        buffer_list_item(
            list,
            words_printf("rate %s",
                         words_rate(controller, subject.band->lut.settings[FIELD_RATE].code).text)
                .text);
    bool is_driven = false;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        is_driven |= subject.band->assumed >> level_field(level) & 1U &&
                     timeline_uses_level(&subject.band->timeline, level);
    if (list->size > 0)
        buffer_puts(list, is_driven ? " (reset values), marked ? below" : " (reset values)");
}

static void list_settings(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    /* With a table, the totals give the rate. */
    const bool shows_all = subject.waveform->lacks_tables;
    for (enum field field = FIELD_RATE + !shows_all; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = subject.band->lut.settings[field];
        if (!setting.given || (!shows_all && setting.code == controller->fields[field].reset))
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s", words_setting(subject, field).text);
    }
    for (const struct register_spec *spec = controller->side_registers; spec->size; spec++) {
        const struct reg *reg = image_find(&subject.band->image, spec->address);
        if (!reg)
            continue;
        buffer_list_item(list, words_printf("register 0x%02X = ", spec->address).text);
        buffer_hex(list, reg->data, reg->size, " ");
    }
}

/* For each register that is no table: its fields, and the line that writes it. */
static void list_places(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    const struct image *image = &subject.band->image;
    for (const struct reg *reg = image->registers; reg < image->registers + image->count; reg++) {
        const struct place place = register_place(subject.band, reg->address);
        const bool is_side = register_spec_find(controller->side_registers, reg->address);
        if (!place.file ||
            (!is_side && !register_spec_find(controller->setting_registers, reg->address)))
            continue;
        struct buffer names = {0};
        for (enum field field = 0; field <= FIELD_GATES; field++) {
            const struct field_spec *spec = &controller->fields[field];
            if (!(subject.band->assumed >> field & 1U) &&
                ((spec->mask && spec->address == reg->address) ||
                 (spec->high.mask && spec->high.address == reg->address)))
                buffer_list_item(
                    &names,
                    words_field_part(controller, field, spec->address != reg->address).text);
        }
        BUFFER_JOIN(list, list->size ? "; " : "",
                    names.size ? names.data : words_printf("register 0x%02X", reg->address).text,
                    " at ");
        if (text_equal(place.file, subject.waveform->file)) {
            buffer_puts(list, "line ");
        } else {
            text_printable(list, file_base_name(place.file));
            buffer_putc(list, ':');
        }
        buffer_printf(list, "%d", place.line);
        buffer_free(&names);
    }
}

static void list_broken_rules(struct subject subject, struct buffer *list)
{
    list_rules(subject.band->broken_rules, list);
}

const struct fact band_facts[] = {
    {"voltages", list_voltages},
    {"not set", list_unset_voltages},
    {"settings", list_settings},
    {"found", list_places},
    {"params", list_params},
    {"breaks", list_broken_rules},
    {NULL, NULL},
};

static void add_list(struct grid *table, enum mark mark, struct subject subject,
                     void (*write)(struct subject, struct buffer *))
{
    struct buffer list = {0};
    write(subject, &list);
    grid_marked(table, list.size ? mark : MARK_NONE, buffer_text(&list));
    buffer_free(&list);
}

void write_indented(struct grid *table, struct buffer *out)
{
    table->indent = TABLE_INDENT;
    if (table->cell_count > 0)
        grid_finish(table, out);
    grid_free(table);
}

size_t count_bands(const struct waveform *waveform)
{
    size_t count = 0;
    for (size_t i = 0; i < waveform->mode_count; i++)
        count += waveform->modes[i]->band_count;
    return count;
}

static void add_waveform_cells(const struct waveform *waveform, struct grid *table)
{
    const struct subject subject = {waveform, waveform->modes[0], waveform->modes[0]->bands[0]};
    GRID_CELLS(table, waveform->controller->name);
    if (waveform->lacks_tables)
        GRID_CELLS(table, "only settings", "", "");
    else if (count_bands(waveform) > 1)
        GRID_CELLS(table, words_printf("%zu images", count_bands(waveform)).text, "", "");
    else
        GRID_CELLS(table, kinds[subject.mode->kind].name,
                   words_band_figure(subject, FIGURE_DURATION).text,
                   words_band_figure(subject, FIGURE_IMBALANCE).text);
}

/* The name goes last, since it may list five arrays. */
void tabulate_waveforms(const struct import_file *file, struct grid *table)
{
    grid_columns(table, "controller|kind|duration|imbalance|waveform");
    for (size_t i = 0; i < file->count; i++) {
        if (file->entries[i].status == STATUS_OK) {
            add_waveform_cells(file->entries[i].waveform, table);
        } else {
            grid_marked(table, MARK_BAD, "not read");
            GRID_CELLS(table, "", "", "");
        }
        GRID_CELLS(table, file->entries[i].symbol);
    }
}

void tabulate_bands(const struct waveform *waveform, struct grid *table)
{
    grid_columns(table, "mode|band|>frames|>duration|>imbalance|?params|?breaks");
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            const struct subject subject = {waveform, mode, mode->bands[b]};
            const struct timeline *timeline = &subject.band->timeline;
            GRID_CELLS(table, mode->name, range_format(subject.band->range).text);
            grid_cell(table, "%" PRIu64, timeline->frames);
            GRID_CELLS(table, words_band_figure(subject, FIGURE_DURATION).text,
                       words_band_figure(subject, FIGURE_IMBALANCE).text);
            add_list(table, MARK_NONE, subject, list_params);
            add_list(table, MARK_BAD, subject, list_broken_rules);
        }
    }
}

static struct words times_words(const char *what, uint32_t times)
{
    return times > 1 ? words_printf("%sx%" PRIu32, what, times) : (struct words){""};
}

/* The cells that only the first line of a group fills. */
static void add_group_cells(struct subject subject, const struct timeline_group *group, bool first,
                            struct grid *table)
{
    uint32_t code = 0;
    const bool with_rate = first && !timeline_has_one_rate(&subject.band->timeline, &code);
    GRID_CELLS(table, first ? words_printf("%u", group->index).text : "",
               first ? times_words("", group->times).text : "",
               with_rate ? words_rate(subject.waveform->controller, group->rate_code).text : "",
               !first ? ""
               : !subject.band->timeline.lacks_gates
                   ? words_figure(group->ms, "ms").text
                   : words_figure((double)group->frames, "frames").text);
}

static void add_level_cells(struct subject subject, unsigned rows, size_t group, unsigned index,
                            struct grid *table)
{
    static const enum mark marks[LEVEL_COUNT] = {MARK_MUTED, MARK_HIGH, MARK_LOW, MARK_HIGH,
                                                 MARK_MUTED};
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!(rows & 1U << row))
            continue;
        const struct timeline_phase *phase =
            &subject.band->timeline.rows[row].groups[group].phases[index];
        const struct words level =
            words_level(subject.waveform->controller, phase->level, phase->volts);
        const bool is_assumed =
            !isnan(phase->volts) && subject.band->assumed >> level_field(phase->level) & 1U;
        grid_marked(table, marks[phase->level],
                    phase->level == LEVEL_VSS
                        ? "0"
                        : words_printf("%s%s", level.text, is_assumed ? "?" : "").text);
    }
}

static void tabulate_track(struct subject subject, unsigned rows, struct grid *table)
{
    static const char *const pair_names[GROUP_PAIRS] = {"AB ", "CD "};
    grid_columns(table, "group|?repeat|?>rate|>in all|phase|?pair|>frames|?>time%s",
                 subject_condition(subject, FIGURE_DURATION).text);
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (rows & 1U << row)
            grid_columns(table, ">%s", row_name(subject.mode->kind, row));
    grid_columns(table, "?gates|?name");
    const struct timeline_row *timing = &subject.band->timeline.rows[first_row(rows)];
    for (size_t g = 0; g < timing->group_count; g++) {
        const struct timeline_group *group = &timing->groups[g];
        for (unsigned i = 0, shown = 0; i < GROUP_PHASES; i++) {
            const struct timeline_phase *phase = &group->phases[i];
            if (phase->frames == 0)
                continue;
            const unsigned pair = i / GROUP_PAIRS;
            const bool opens_pair = i % GROUP_PAIRS == 0 || group->phases[i - 1].frames == 0;
            const double ms = clock_time(CLOCK_MS, group, phase->frames);
            add_group_cells(subject, group, shown++ == 0, table);
            grid_cell(table, "%c", 'A' + i);
            GRID_CELLS(
                table,
                times_words(pair_names[pair], opens_pair ? group->pair_times[pair] : 1).text);
            grid_cell(table, "%" PRIu32, phase->frames);
            GRID_CELLS(table,
                       !subject.band->timeline.lacks_gates ? words_figure(ms, "ms").text : "");
            add_level_cells(subject, rows, g, i, table);
            GRID_CELLS(table, group->xon[pair] ? "all on" : "", phase->name ? phase->name : "");
        }
    }
}

void write_phases(struct subject subject, table_writer *write, struct buffer *out)
{
    unsigned tracks[ROW_COUNT];
    const size_t count = timeline_tracks(&subject.band->timeline, tracks);
    for (size_t i = 0; i < count; i++) {
        struct grid table = {0};
        tabulate_track(subject, tracks[i], &table);
        write(out, &table);
    }
}

void tabulate_rows(struct subject subject, const char *picture_title, const char *const *pictures,
                   struct grid *table)
{
    const struct timeline *timeline = &subject.band->timeline;
    grid_columns(table, "row|?%s|>impulse|?>ends at%s|", picture_title,
                 subject_condition(subject, FIGURE_DURATION).text);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *figures = &timeline->rows[row];
        if (!figures->counts)
            continue;
        const bool ends_early = figures->frames > 0 && figures->frames < timeline->frames;
        const enum clock clock = timeline_clock(timeline);
        GRID_CELLS(table, row_name(subject.mode->kind, row), pictures ? pictures[row] : "",
                   words_band_figure(subject, row).text,
                   ends_early ? words_figure(row_time(clock, figures), clock_unit(clock)).text
                              : "");
        grid_marked(table, MARK_MUTED, words_row_meaning(subject.mode->kind, row));
    }
}
