#include "lutlib/decompile/groups.h"

#include <string.h>

struct writing {
    struct xml_writer *xml;
    const struct controller *controller;
    enum kind kind;
    const struct view *view;
    const struct count_names *names;
    enum row row; /* the one that gives the timing */
    unsigned group;
};

static bool same_group(const struct lut_group *a, const struct lut_group *b)
{
    return lut_group_same_timing(a, b) && memcmp(a->levels, b->levels, sizeof a->levels) == 0 &&
           memcmp(a->xon, b->xon, sizeof a->xon) == 0;
}

/* The rate that saves the most writing: that of the unused groups at the end, if any are. */
static uint8_t band_rate(const struct view *view)
{
    const struct lut_group *groups = view->lut.groups[0];
    const struct lut_group *last = &groups[view->form.stored_groups - 1];
    return lut_group_is_used(last) ? groups[0].rate_code : last->rate_code;
}

static void count_groups(const struct controller *controller, struct view *view)
{
    struct lut unused;
    lut_reset(controller, view->lut.settings[FIELD_RATE].code, &unused);
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (unsigned index = 0; index < view->form.stored_groups; index++)
            if (!same_group(&view->lut.groups[row][index], &unused.groups[row][index]))
                view->group_counts[row] = index + 1;
}

static void share_timing(const struct controller *controller, enum kind kind, struct view *view)
{
    unsigned most = 1; /* a source cannot be without a sequence */
    for (enum row row = 0; row < ROW_COUNT; row++) {
        most = view->group_counts[row] > most ? view->group_counts[row] : most;
        for (unsigned index = 0;
             controller->row_tables[kind][row] && index < view->form.stored_groups; index++)
            if (!lut_group_same_timing(&view->lut.groups[row][index],
                                       &view->lut.groups[ROW_B2W][index]))
                return;
    }
    view->shared = true;
    for (enum row row = 0; row < ROW_COUNT; row++)
        view->group_counts[row] = most;
}

static void move_xon_to_groups(const struct controller *controller, struct view *view)
{
    struct lut_setting *mask = &view->lut.settings[FIELD_ST_XON];
    if (!view->shared || mask->code == 0 ||
        mask->code >= controller_xon_bit(controller, view->group_counts[0], 0))
        return;
    for (unsigned index = 0; index < view->group_counts[0]; index++)
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++)
            view->lut.groups[ROW_B2W][index].xon[pair] =
                mask->code & controller_xon_bit(controller, index, pair);
    *mask = (struct lut_setting){0};
}

/* An option at its reset value goes unsaid, provided that its register is written anyway. */
static void drop_idle_options(const struct controller *controller, struct lut *lut)
{
    for (enum field field = FIELD_COUNT; field-- > FIELD_SUPPLY;) {
        const struct field_spec *spec = &controller->fields[field];
        bool written = register_spec_find(controller->tables, spec->address) != NULL;
        for (enum field other = 0; other < FIELD_COUNT; other++)
            written |= other != field && lut->settings[other].given &&
                       controller->fields[other].address == spec->address;
        if (written && lut->settings[field].code == spec->reset)
            lut->settings[field].given = false;
    }
}

void view_make(const struct controller *controller, enum kind kind, const struct band *band,
               struct view *view)
{
    *view = (struct view){.band = band,
                          .lut = band->lut,
                          .form = controller_form(controller, kind),
                          .rate_per_group = controller->rate.per_group};
    if (controller->rate.per_group)
        view->lut.settings[FIELD_RATE] = (struct lut_setting){true, band_rate(view)};
    count_groups(controller, view);
    share_timing(controller, kind, view);
    drop_idle_options(controller, &view->lut);
    move_xon_to_groups(controller, view);
}

unsigned view_count(const struct view *view, enum row row, unsigned group, unsigned count)
{
    const struct lut_group *stored = &view->lut.groups[row][group];
    if (count < COUNT_OF_PAIR)
        return stored->frames[count];
    return count < COUNT_OF_GROUP ? stored->pair_times[count - COUNT_OF_PAIR] : stored->times;
}

/* A group without a rate of its own takes its band's, so only its own must agree. */
static int own_rate(const struct view *view, const struct lut_group *group)
{
    const bool own =
        view->rate_per_group && group->rate_code != view->lut.settings[FIELD_RATE].code;
    return own ? group->rate_code : -1;
}

bool views_agree(const struct view *a, const struct view *b, bool any_counts)
{
    if (a->shared != b->shared ||
        memcmp(a->group_counts, b->group_counts, sizeof a->group_counts) != 0)
        return false;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        for (unsigned index = 0; index < a->group_counts[row]; index++) {
            const struct lut_group *mine = &a->lut.groups[row][index];
            struct lut_group theirs = b->lut.groups[row][index];
            if (own_rate(a, mine) != own_rate(b, &theirs))
                return false;
            theirs.rate_code = mine->rate_code;
            if (any_counts) {
                memcpy(theirs.frames, mine->frames, sizeof theirs.frames);
                memcpy(theirs.pair_times, mine->pair_times, sizeof theirs.pair_times);
                theirs.times = mine->times;
            }
            if (!same_group(mine, &theirs))
                return false;
        }
    }
    return true;
}

static bool same_row(const struct view *view, const struct count_names *names, enum row a,
                     enum row b)
{
    for (unsigned index = 0; index < LUT_MAX_GROUPS; index++)
        if (!same_group(&view->lut.groups[a][index], &view->lut.groups[b][index]))
            return false;
    return memcmp(names->names[a], names->names[b], sizeof names->names[a]) == 0;
}

unsigned view_rows(const struct view *view)
{
    unsigned rows = 0;
    for (enum row row = 0; row < ROW_COUNT; row++)
        rows |= (unsigned)(view->group_counts[row] > 0) << row;
    return view->shared ? 1U << ROW_B2W : rows;
}

static const char *count_name(const struct writing *writing, unsigned count)
{
    return writing->names->names[writing->row][writing->group][count];
}

static bool count_differs(const struct writing *writing, unsigned count, unsigned usual)
{
    return count_name(writing, count) ||
           view_count(writing->view, writing->row, writing->group, count) != usual;
}

static void write_count(const struct writing *writing, const char *attribute, unsigned count)
{
    if (count_name(writing, count))
        xml_put(writing->xml, attribute, "%s", count_name(writing, count));
    else
        xml_put(writing->xml, attribute, "%u",
                view_count(writing->view, writing->row, writing->group, count));
}

/* The levels that the phase's text gives; whether there is anything in the phase at all. */
static bool phase_levels(const struct writing *writing, unsigned phase, uint8_t levels[ROW_COUNT])
{
    bool any = count_differs(writing, phase, 0);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const bool covered = writing->view->shared || row == writing->row;
        levels[row] =
            covered ? writing->view->lut.groups[row][writing->group].levels[phase] : LEVEL_VSS;
        any |= levels[row] != LEVEL_VSS;
    }
    return any;
}

static void write_phase(const struct writing *writing, unsigned phase)
{
    uint8_t levels[ROW_COUNT];
    phase_levels(writing, phase, levels);
    XML_START(writing->xml, "phase");
    write_count(writing, "frames", phase);
    if (writing->view->shared)
        emit_levels(writing->xml, writing->controller, writing->kind, levels);
    else
        xml_put(writing->xml, "level", "%s",
                writing->controller->family->level_names[levels[writing->row]]);
    xml_end(writing->xml, "phase");
}

static unsigned phases_in_pair(const struct writing *writing, unsigned pair)
{
    uint8_t levels[ROW_COUNT];
    return phase_levels(writing, 2 * pair + 1, levels) ? 2
                                                       : phase_levels(writing, 2 * pair, levels);
}

static void write_pairs(const struct writing *writing, const struct lut_group *group)
{
    bool own_xon[GROUP_PAIRS];
    bool repeats[GROUP_PAIRS];
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        own_xon[pair] = group->xon[pair] && !group->xon[1 - pair];
        repeats[pair] = own_xon[pair] || count_differs(writing, COUNT_OF_PAIR + pair, 1);
    }
    const bool second_follows = repeats[1] || phases_in_pair(writing, 1) > 0;
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        const unsigned phases =
            pair == 0 && second_follows && !repeats[0] ? 2 : phases_in_pair(writing, pair);
        if (repeats[pair]) {
            XML_START(writing->xml, "repeat");
            write_count(writing, "times", COUNT_OF_PAIR + pair);
        }
        if (own_xon[pair])
            xml_put(writing->xml, "xon", "true");
        for (unsigned i = 0; i < phases; i++)
            write_phase(writing, 2 * pair + i);
        if (repeats[pair])
            xml_end(writing->xml, "repeat");
    }
}

static void write_row(struct writing *writing)
{
    for (writing->group = 0; writing->group < writing->view->group_counts[writing->row];
         writing->group++) {
        const struct lut_group *group = &writing->view->lut.groups[writing->row][writing->group];
        XML_START(writing->xml, "group");
        if (count_differs(writing, COUNT_OF_GROUP, 1))
            write_count(writing, "repeat", COUNT_OF_GROUP);
        if (own_rate(writing->view, group) >= 0)
            emit_setting(writing->xml, writing->controller, FIELD_RATE, group->rate_code);
        if (group->xon[0] && group->xon[1])
            xml_put(writing->xml, "xon", "true");
        write_pairs(writing, group);
        xml_end(writing->xml, "group");
    }
}

void emit_groups(struct xml_writer *xml, const struct controller *controller, enum kind kind,
                 const struct view *view, const struct count_names *names)
{
    struct writing writing = {xml, controller, kind, view, names, ROW_B2W, 0};
    if (view->shared) {
        write_row(&writing);
        return;
    }
    unsigned equal[ROW_COUNT] = {0};
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (enum row other = 0; other < ROW_COUNT; other++)
            equal[row] |= (unsigned)same_row(view, names, row, other) << other;
    unsigned left = view_rows(view);
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));) {
        writing.row = (enum row)__builtin_ctz(entry->rows);
        XML_START(xml, "row", "name", entry->name);
        write_row(&writing);
        xml_end(xml, "row");
    }
}
