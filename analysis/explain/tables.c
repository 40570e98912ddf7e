/* What goes into the tables of `show`, whether as text or on a page. */
#include "analysis/explain/tables.h"

#include <inttypes.h>
#include <math.h>

#include "analysis/explain/timing.h"

const char balance_primer[] =
    "Impulse is the voltage across the ink times time, positive toward black. Imbalance is the\n"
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
        if (!controller->fields[field].mask || !subject.band->lut.settings[field].given)
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s%s", words_setting(subject, field).text,
                      isnan(subject.band->timeline.volts[field]) ? " (unlisted)" : "");
    }
}

static void list_unset_voltages(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        if (!controller->fields[field].mask || subject.band->lut.settings[field].given)
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s", words_figure(subject.band->timeline.volts[field], "V").text);
    }
    if (list->size > 0)
        buffer_puts(list, " (reset values)");
}

static void list_settings(struct subject subject, struct buffer *list)
{
    const struct controller *controller = subject.waveform->controller;
    for (enum field field = FIELD_RATE + 1; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = subject.band->lut.settings[field];
        if (!setting.given || setting.code == controller->fields[field].reset)
            continue;
        buffer_list_item(list, words_field(controller, field).text);
        buffer_printf(list, " %s", words_setting(subject, field).text);
    }
    for (const struct register_spec *spec = controller->family->side_registers; spec->size;
         spec++) {
        const struct reg *reg = image_find(&subject.band->image, spec->address);
        if (!reg)
            continue;
        buffer_list_item(list, words_printf("register 0x%02X = ", spec->address).text);
        buffer_hex(list, reg->data, reg->size, " ");
    }
}

static void list_broken_rules(struct subject subject, struct buffer *list)
{
    list_rules(subject.band->broken_rules, list);
}

const struct fact band_facts[] = {
    {"voltages", list_voltages}, {"not set", list_unset_voltages}, {"settings", list_settings},
    {"params", list_params},     {"breaks", list_broken_rules},    {NULL, NULL},
};

static void add_list(struct table *table, enum mark mark, struct subject subject,
                     void (*write)(struct subject, struct buffer *))
{
    struct buffer list = {0};
    write(subject, &list);
    table_add(table, list.size ? mark : MARK_NONE, buffer_text(&list));
    buffer_free(&list);
}

size_t count_bands(const struct waveform *waveform)
{
    size_t count = 0;
    for (size_t i = 0; i < waveform->mode_count; i++)
        count += waveform->modes[i]->band_count;
    return count;
}

void tabulate_bands(const struct waveform *waveform, struct table *table)
{
    table_add_columns(table, "mode|band|>frames|>duration|>imbalance|?params|?breaks");
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            const struct subject subject = {waveform, mode, mode->bands[b]};
            const struct timeline *timeline = &subject.band->timeline;
            table_add(table, MARK_NONE, mode->name);
            table_add(table, MARK_NONE, range_format(subject.band->range).text);
            table_add(table, MARK_NONE, words_printf("%" PRIu64, timeline->frames).text);
            table_add(table, MARK_NONE, words_figure(timeline->ms, "ms").text);
            table_add(table, MARK_NONE, words_figure(timeline->imbalance_vs, "V s").text);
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
                            struct table *table)
{
    uint8_t code = 0;
    const bool with_rate = first && !timeline_has_one_rate(&subject.band->timeline, &code);
    table_add(table, MARK_NONE, first ? words_printf("%u", group->index).text : "");
    table_add(table, MARK_NONE, first ? times_words("", group->times).text : "");
    table_add(table, MARK_NONE,
              with_rate ? words_rate(subject.waveform->controller, group->rate_code).text : "");
    table_add(table, MARK_NONE, first ? words_figure(group->ms, "ms").text : "");
}

static void add_level_cells(struct subject subject, unsigned rows, size_t group, unsigned index,
                            struct table *table)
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
        table_add(table, marks[phase->level], phase->level == LEVEL_VSS ? "0" : level.text);
    }
}

static void tabulate_track(struct subject subject, unsigned rows, struct table *table)
{
    static const char *const pair_names[GROUP_PAIRS] = {"AB ", "CD "};
    table_add_columns(table, "group|?repeat|?>rate|>in all|phase|?pair|>frames|>time");
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (rows & 1U << row)
            table_add_columns(table, words_printf(">%s", row_name(subject.mode->kind, row)).text);
    table_add_columns(table, "?gates|?name");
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
            table_add(table, MARK_NONE, words_printf("%c", 'A' + i).text);
            table_add(table, MARK_NONE,
                      times_words(pair_names[pair], opens_pair ? group->pair_times[pair] : 1).text);
            table_add(table, MARK_NONE, words_printf("%" PRIu32, phase->frames).text);
            table_add(table, MARK_NONE, words_figure(ms, "ms").text);
            add_level_cells(subject, rows, g, i, table);
            table_add(table, MARK_NONE, group->xon[pair] ? "all on" : "");
            table_add(table, MARK_NONE, phase->name ? phase->name : "");
        }
    }
}

size_t tabulate_phases(struct subject subject, struct table tables[ROW_COUNT])
{
    unsigned tracks[ROW_COUNT];
    const size_t count = timeline_tracks(&subject.band->timeline, tracks);
    for (size_t i = 0; i < count; i++)
        tabulate_track(subject, tracks[i], &tables[i]);
    return count;
}

void tabulate_rows(struct subject subject, const char *picture_title, const char *const *pictures,
                   struct table *table)
{
    const struct timeline *timeline = &subject.band->timeline;
    table_add_columns(table, words_printf("row|?%s|>impulse|?>ends at|", picture_title).text);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *figures = &timeline->rows[row];
        if (!figures->counts)
            continue;
        const bool ends_early = figures->frames > 0 && figures->frames < timeline->frames;
        const enum clock clock = timeline_clock(timeline);
        table_add(table, MARK_NONE, row_name(subject.mode->kind, row));
        table_add(table, MARK_NONE, pictures ? pictures[row] : "");
        table_add(table, MARK_NONE, words_signed(figures->impulse_vs, "V s").text);
        table_add(table, MARK_NONE,
                  ends_early ? words_figure(row_time(clock, figures), clock_unit(clock)).text : "");
        table_add(table, MARK_MUTED, words_row_meaning(subject.mode->kind, row));
    }
}
