/* Lays a band's sequence out in hardware groups: pinned ones as written, free ones packed. */
#include <string.h>

#include "lutlib/compile/band_build.h"

#define HOW_TO_FIT "use fewer distinct phases, or make them repeat"

/* On a chip without repeats, whose groups are only its phases in fours. `needs` is in phases. */
static void report_too_many_phases(struct band_build *build, int line, const char *what,
                                   const char *needs)
{
    const struct group_limits *limits = &build->form.limits;
    build_report(
        build, RULE_CAPACITY, line,
        "%s needs %s phases, but the %s has %u, of up to %u frames each, and no repeats" REMEDY
        "use fewer phases, or a lower rate with fewer frames",
        what, needs, build->controller->name, limits->groups * GROUP_PHASES, limits->max_frames);
}

static void report_unpacked(struct band_build *build, enum pack_result result, int line)
{
    const struct controller *controller = build->controller;
    if (result == PACK_TOO_LONG)
        build_report(build, RULE_CAPACITY, line,
                     "unrolled, the sequence is over the limit of %d phases, which is more than "
                     "any chip holds" REMEDY "lower the repeats",
                     PACK_MAX_PHASES);
    else if (result == PACK_TOO_MANY_GROUPS && build->form.limits.max_times == 1)
        report_too_many_phases(
            build, line, "the sequence",
            arena_printf(&build->scratch, "over %d", PACK_MAX_GROUPS * GROUP_PHASES));
    else if (result == PACK_TOO_MANY_GROUPS)
        build_report(build, RULE_CAPACITY, line,
                     "the sequence needs more than %d groups, and the %s has %u" REMEDY HOW_TO_FIT,
                     PACK_MAX_GROUPS, controller->name, build->form.limits.groups);
    else
        build_report(build, RULE_RATE, line,
                     "two rows run at different rates at the same time, but the rows of the %s "
                     "share their frames" REMEDY "use the same rate in both rows",
                     controller->name);
}

static void append_group(const struct packed_group *group, const bool xon[GROUP_PAIRS],
                         struct track *track)
{
    if (track->count < LUT_MAX_GROUPS) {
        track->groups[track->count] = *group;
        memcpy(track->xon[track->count], xon, sizeof track->xon[0]);
    }
    track->last = *group;
    track->count++;
}

/* Where two groups keep their rates in one byte, in an unknown order, an empty group completes the
 * byte before the rate changes. */
static void prepare_rate(const struct band_build *build, uint8_t rate_code, struct track *track)
{
    if (build->controller->rate.has_unknown_order && track->count % 2 == 1 &&
        track->last.rate_code != rate_code)
        append_group(&(struct packed_group){.pair_times = {1, 1},
                                            .times = 1,
                                            .rate_code = track->last.rate_code},
                     (bool[GROUP_PAIRS]){false}, track);
}

/* `next` is the pinned group that follows, or NULL. */
static void append_packed(struct band_build *build, struct step_list steps, const struct step *next,
                          struct track *track)
{
    const struct group_limits *limits = &build->form.limits;
    struct packed packed;
    const enum pack_result result = pack_cached(build->cache, steps, limits, &packed);
    if (result != PACK_OK)
        report_unpacked(build, result, steps.steps[0].line);
    if (timeline_may_end_at_pair(build->controller))
        pack_fill_pairs(&packed, next != NULL,
                        next || track->count > limits->groups ? 0 : limits->groups - track->count);
    for (size_t i = 0; i < packed.count; i++) {
        prepare_rate(build, packed.groups[i].rate_code, track);
        append_group(&packed.groups[i], (bool[GROUP_PAIRS]){false}, track);
    }
    if (packed.count > 0)
        prepare_rate(build, next ? next->rate_code : (uint8_t)build->band_rate.code, track);
}

static void append_pinned(struct band_build *build, const struct item *item,
                          const struct step *step, struct track *track)
{
    struct packed_group group;
    bool xon[GROUP_PAIRS];
    pin_group(build, item, step, &group, xon);
    append_group(&group, xon, track);
}

static void lay_out_track(struct band_build *build, const struct item_list *list,
                          struct step_list steps, struct track *track)
{
    track->count = 0;
    for (size_t i = 0; i < steps.count;) {
        size_t free_steps = 0;
        while (i + free_steps < steps.count && list->items[i + free_steps].type != ITEM_GROUP)
            free_steps++;
        const struct step *next =
            i + free_steps < steps.count ? &steps.steps[i + free_steps] : NULL;
        if (free_steps > 0)
            append_packed(build, (struct step_list){&steps.steps[i], free_steps}, next, track);
        else
            append_pinned(build, &list->items[i], &steps.steps[i], track);
        i += free_steps ? free_steps : 1;
    }
}

static void check_fit(struct band_build *build, const struct track *track, const char *what,
                      int line)
{
    const struct controller *controller = build->controller;
    const unsigned usable = build->form.limits.groups;
    /* A stored group past the usable ones is left to the rules, which let an idle one pass. */
    if (track->count <= build->form.stored_groups)
        return;
    size_t phases = track->count * GROUP_PHASES;
    for (size_t phase = GROUP_PHASES - 1; phase > 0 && !track->last.phases[phase].frames; phase--)
        phases--;
    if (build->form.limits.max_times == 1)
        report_too_many_phases(build, line, what, arena_printf(&build->scratch, "%zu", phases));
    else
        build_report(build, RULE_CAPACITY, line,
                     "%s needs %zu groups, %zu more than the %u of the %s" REMEDY HOW_TO_FIT, what,
                     track->count, track->count - usable, usable, controller->name);
}

static bool same_timing(const struct packed_group *a, const struct packed_group *b)
{
    for (size_t phase = 0; phase < GROUP_PHASES; phase++)
        if (a->phases[phase].frames != b->phases[phase].frames)
            return false;
    return memcmp(a->pair_times, b->pair_times, sizeof a->pair_times) == 0 &&
           a->times == b->times && a->rate_code == b->rate_code;
}

/* Rows that pin the same groups need no merging, and keep their bytes. */
static bool combine_tracks(const struct layout *layout, struct track *combined)
{
    bool first = true;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct track *track = &layout->tracks[row];
        if (track->count == 0)
            continue;
        if (first)
            *combined = *track;
        first = false;
        for (size_t i = 0; i < track->count && i < LUT_MAX_GROUPS; i++) {
            if (track->count != combined->count ||
                !same_timing(&track->groups[i], &combined->groups[i]))
                return false;
            for (size_t phase = 0; phase < GROUP_PHASES; phase++) {
                combined->groups[i].phases[phase].levels[row] =
                    track->groups[i].phases[phase].levels[row];
                combined->xon[i][phase / 2] |= track->xon[i][phase / 2];
            }
        }
    }
    return !first;
}

static bool has_group(const struct item_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].type == ITEM_GROUP)
            return true;
    return false;
}

static const struct item *find_xon(const struct item *items, size_t count)
{
    const struct item *found = NULL;
    for (size_t i = 0; !found && i < count; i++)
        found = items[i].xon ? &items[i] : find_xon(items[i].children, items[i].child_count);
    return found;
}

static void merge_rows(struct band_build *build, const struct item_list *const lists[ROW_COUNT],
                       const struct step_list steps[ROW_COUNT], struct layout *layout,
                       struct track *merged)
{
    bool pinned = false;
    for (enum row row = 0; row < ROW_COUNT; row++)
        pinned |= has_group(lists[row]);
    for (enum row row = 0; pinned && row < ROW_COUNT; row++)
        lay_out_track(build, lists[row], steps[row], &layout->tracks[row]);
    if (build->failed || (pinned && combine_tracks(layout, merged)))
        return;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct item *xon = find_xon(lists[row]->items, lists[row]->count);
        if (xon)
            build_report(build, RULE_UNSUPPORTED, xon->position.line,
                         "the rows' groups differ, so they are merged into new ones, which cannot "
                         "keep xon" REMEDY "write one sequence for all rows");
    }
    struct step_list shared = {0};
    int line = build->band->line;
    const enum pack_result result = pack_merge_rows(&build->scratch, steps, &shared, &line);
    merged->count = 0;
    if (result != PACK_OK)
        report_unpacked(build, result, line);
    else if (shared.count > 0)
        append_packed(build, shared, NULL, merged);
}

static void lay_out_rows(struct band_build *build, const struct scope *scope,
                         struct inherited inherited, struct layout *layout)
{
    const bool shared_timing = build->controller->layout->shared_timing;
    const struct item_list *lists[ROW_COUNT];
    struct step_list steps[ROW_COUNT];
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const bool copies_red = build->controller->red_reaches_spare_row &&
                                build->mode->kind == KIND_COLOR && row == ROW_SPARE &&
                                !scope->rows[row].given;
        lists[row] = &scope->rows[copies_red ? ROW_RED : row];
        steps[row] = resolve_items(build, lists[row]->items, lists[row]->count, inherited);
        layout->rows[row] = &layout->tracks[shared_timing ? 0 : row];
    }
    if (build->failed)
        return;
    if (shared_timing) {
        struct track merged = {0};
        merge_rows(build, lists, steps, layout, &merged);
        layout->tracks[0] = merged;
        check_fit(build, &merged, "the timing that the rows share", build->band->line);
        return;
    }
    for (enum row row = 0; row < ROW_COUNT; row++) {
        lay_out_track(build, lists[row], steps[row], &layout->tracks[row]);
        check_fit(build, &layout->tracks[row],
                  arena_printf(&build->scratch, "row %s", row_name(build->mode->kind, row)),
                  lists[row]->position.line);
    }
}

void layout_sequence(struct band_build *build, const struct scope *scope, struct layout *layout)
{
    const struct inherited inherited = {.rate = build->band_rate, .runs = true};
    if (!scope->shared.given) {
        lay_out_rows(build, scope, inherited, layout);
        return;
    }
    const struct step_list steps =
        resolve_items(build, scope->shared.items, scope->shared.count, inherited);
    if (build->failed)
        return;
    lay_out_track(build, &scope->shared, steps, &layout->tracks[0]);
    check_fit(build, &layout->tracks[0], "the sequence", build->band->line);
    for (enum row row = 0; row < ROW_COUNT; row++)
        layout->rows[row] = &layout->tracks[0];
}
