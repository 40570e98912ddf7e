/* The three views that come from the bytes. */
#include "analysis/diff/sequence/tree.h"

#include <math.h>
#include <string.h>

#include "analysis/explain/timing.h"

/* Unrolling stops here even if the phases keep joining into few. */
#define MAX_UNROLLED_PHASES 20000

struct builder {
    struct arena *arena;
    const struct timeline *timeline;
    unsigned rows;
    const struct timeline_row *timing;
    double start_ms; /* of the next phase's first run */
};

double node_total_ms(const struct node *node)
{
    return node->is_phase ? node->ms : node->ms * (double)node->count;
}

void node_append(struct arena *arena, struct node *parent, const struct node *child)
{
    *ARENA_PUSH(arena, parent->children, parent->child_count) = *child;
    parent->phase_count += child->phase_count;
    parent->ms += node_total_ms(child);
}

static struct node phase_node(const struct builder *builder, size_t group_index, unsigned index)
{
    const struct timeline_group *group = &builder->timing->groups[group_index];
    const struct timeline_phase *phase = &group->phases[index];
    struct node node = {.is_phase = true,
                        .name = phase->name,
                        .line = phase->line,
                        .count = phase->frames,
                        .ms = clock_time(CLOCK_MS, group, phase->frames),
                        .has_rate = true,
                        .rate_code = group->rate_code,
                        .xon = group->xon[index / GROUP_PAIRS],
                        .phase_count = 1};
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (builder->rows & 1U << row)
            node.levels[row] =
                (uint8_t)builder->timeline->rows[row].groups[group_index].phases[index].level;
    return node;
}

static struct node group_node(const struct builder *builder, const struct timeline_group *group)
{
    return (struct node){.label = arena_printf(builder->arena, "group %u", group->index),
                         .count = group->times};
}

static struct node pair_node(const struct builder *builder, const struct timeline_group *group,
                             unsigned pair)
{
    return (struct node){.label = arena_printf(builder->arena, "group %u, pair %s", group->index,
                                               pair ? "CD" : "AB"),
                         .count = group->pair_times[pair]};
}

static void add_group(const struct builder *builder, size_t index, struct node *root)
{
    const struct timeline_group *group = &builder->timing->groups[index];
    struct node whole = group_node(builder, group);
    whole.has_rate = true;
    whole.rate_code = group->rate_code;
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        struct node half = pair_node(builder, group, pair);
        half.xon = group->xon[pair];
        for (unsigned i = pair * GROUP_PAIRS; i < (pair + 1) * GROUP_PAIRS; i++) {
            struct node phase = phase_node(builder, index, i);
            phase.label = arena_printf(builder->arena, "group %u, phase %c", group->index, 'A' + i);
            phase.has_rate = phase.xon = false;
            if (phase.count > 0)
                node_append(builder->arena, &half, &phase);
        }
        if (half.child_count > 0)
            node_append(builder->arena, &whole, &half);
    }
    node_append(builder->arena, root, &whole);
}

static void join_phase(const struct builder *builder, struct node *parent, const struct node *phase)
{
    struct node *last = parent->child_count ? &parent->children[parent->child_count - 1] : NULL;
    if (last && last->is_phase && last->rate_code == phase->rate_code && last->xon == phase->xon &&
        memcmp(last->levels, phase->levels, sizeof last->levels) == 0) {
        last->count += phase->count;
        last->ms += phase->ms;
        parent->ms += phase->ms;
    } else {
        node_append(builder->arena, parent, phase);
    }
}

/* A repeat that runs once, or that holds one thing, is no repeat of its own. */
static void join_repeat(const struct builder *builder, struct node *parent, struct node *repeat)
{
    if (repeat->count > 1 && repeat->child_count > 1) {
        node_append(builder->arena, parent, repeat);
        return;
    }
    for (struct node *child = repeat->children; child < repeat->children + repeat->child_count;
         child++) {
        child->count *= repeat->count;
        if (child->is_phase) {
            child->ms *= (double)repeat->count;
            join_phase(builder, parent, child);
        } else {
            node_append(builder->arena, parent, child);
        }
    }
}

/* A joined phase has no one place in the groups, so it goes by its name or its time. */
static void add_loose_phase(struct builder *builder, size_t group, unsigned index,
                            struct node *parent)
{
    struct node phase = phase_node(builder, group, index);
    if (phase.count == 0)
        return;
    if (phase.name)
        phase.label = arena_printf(builder->arena, "phase '%s'", phase.name);
    else if (isnan(builder->start_ms))
        phase.label = arena_printf(builder->arena, "a phase of group %u",
                                   builder->timing->groups[group].index);
    else
        phase.label = arena_printf(builder->arena, "the phase at %s",
                                   words_figure(builder->start_ms, "ms").text);
    builder->start_ms += phase.ms;
    join_phase(builder, parent, &phase);
}

static void add_repeats(struct builder *builder, size_t index, struct node *root)
{
    const struct timeline_group *group = &builder->timing->groups[index];
    const double end_ms = builder->start_ms + group->ms;
    struct node whole = group_node(builder, group);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        struct node half = pair_node(builder, group, pair);
        for (unsigned i = pair * GROUP_PAIRS; i < (pair + 1) * GROUP_PAIRS; i++)
            add_loose_phase(builder, index, i, &half);
        builder->start_ms += node_total_ms(&half) - half.ms;
        if (half.child_count > 0)
            join_repeat(builder, &whole, &half);
    }
    join_repeat(builder, root, &whole);
    builder->start_ms = end_ms;
}

static bool add_unrolled(struct builder *builder, struct node *root)
{
    struct row_cursor cursor = {.row = builder->timing};
    struct segment segment;
    for (size_t seen = 0; row_cursor_next(&cursor, &segment); seen++) {
        if (seen == MAX_UNROLLED_PHASES || root->child_count == TREE_MAX_NODES)
            return false;
        add_loose_phase(builder, (size_t)(segment.group - builder->timing->groups),
                        (unsigned)(segment.phase - segment.group->phases), root);
    }
    return true;
}

bool tree_build(struct arena *arena, struct subject subject, enum view view, unsigned rows,
                struct node *root)
{
    const struct timeline *timeline = &subject.band->timeline;
    struct builder builder = {arena, timeline, rows, &timeline->rows[first_row(rows)], 0};
    *root = (struct node){.count = 1};
    if (view == VIEW_SOURCE)
        return tree_from_source(arena, subject, rows, root);
    if (view == VIEW_UNROLLED)
        return add_unrolled(&builder, root);
    for (size_t i = 0; i < builder.timing->group_count; i++) {
        if (view == VIEW_GROUPS)
            add_group(&builder, i, root);
        else
            add_repeats(&builder, i, root);
    }
    return true;
}
