/* Merges a sequence for each row into one with a shared timing.
 *
 * A merged phase lasts until any row changes. Wherever every row is inside a repeat or a phase
 * for two common periods or more, one period is merged and becomes a repeat. So the work follows
 * the size of the source and not its running time, and the packer is handed repeats. */
#include "lutlib/pack/pack.h"
#include "lutlib/pack/runs.h"
#include "lutlib/pack/steps.h"

/* Rows whose periods do not agree make new phases without end. Beyond this many more than were
 * written, no PACK_MAX_GROUPS groups would hold them. */
#define MAX_EXTRA_STEPS 262144

/* A step that has frames, with its place in its parent. */
struct node {
    const struct step *step;
    uint64_t start;
    uint64_t frames;
    uint64_t period; /* 1 for a phase */
    struct node *children;
    size_t child_count;
};

struct merger {
    struct arena *arena;
    struct node rows[ROW_COUNT];
    size_t steps_left;
    int conflict_line;
};

static void index_children(struct merger *merger, struct arena *scratch, struct step_list steps,
                           struct node *parent)
{
    parent->children = arena_new(scratch, steps.count, sizeof *parent->children);
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.steps[i];
        struct node node = {.step = step, .start = parent->period, .period = !step->is_repeat};
        if (step->is_repeat && step->count > 0)
            index_children(merger, scratch, step_children(step), &node);
        node.frames = node.period * step->count;
        if (node.frames > 0)
            parent->children[parent->child_count++] = node;
        parent->period += node.frames;
        merger->steps_left += ROW_COUNT;
    }
}

/* A node as it runs at one frame. */
struct visit {
    const struct node *node;
    uint64_t end;
};

/* One level further in, at this frame; the node is NULL below a phase. */
static struct visit descend(struct visit visit, uint64_t frame)
{
    const struct node *parent = visit.node;
    if (parent->child_count == 0 || frame >= visit.end)
        return (struct visit){0};
    uint64_t offset = (frame - (visit.end - parent->frames)) % parent->period;
    const struct node *child = parent->children;
    for (size_t count = parent->child_count; count > 1; count -= count / 2)
        child += child[count / 2].start <= offset ? count / 2 : 0;
    return (struct visit){child, frame - offset + child->start + child->frames};
}

static struct visit enter_row(const struct merger *merger, size_t row, uint64_t frame)
{
    return descend((struct visit){&merger->rows[row], merger->rows[row].frames}, frame);
}

static uint64_t common_divisor(uint64_t one, uint64_t other)
{
    return other == 0 ? one : common_divisor(other, one % other);
}

/* A period of all rows that fits twice between the two frames; else 0. */
static uint64_t common_period(const struct merger *merger, uint64_t frame, uint64_t end)
{
    uint64_t common = 1;
    for (size_t row = 0; row < ROW_COUNT; row++) {
        struct visit visit = enter_row(merger, row, frame);
        uint64_t period = visit.node ? 0 : 1;
        for (; visit.node && visit.end >= end; visit = descend(visit, frame))
            period = visit.node->period;
        if (period == 0)
            return 0;
        uint64_t factor = period / common_divisor(common, period);
        if (factor > (end - frame) / 2 / common)
            return 0;
        common *= factor;
    }
    return common;
}

struct fold {
    uint64_t period;
    uint64_t end;
    const struct step *repeat; /* NULL if nothing repeats here */
};

static struct fold longest_fold(const struct merger *merger, uint64_t frame, uint64_t limit)
{
    struct fold best = {0};
    for (size_t row = 0; row < ROW_COUNT; row++) {
        for (struct visit visit = enter_row(merger, row, frame); visit.node;
             visit = descend(visit, frame)) {
            uint64_t end = smaller(visit.end, limit);
            uint64_t period = end > best.end ? common_period(merger, frame, end) : 0;
            if (period > 1)
                best = (struct fold){period, end, visit.node->step};
        }
    }
    return best;
}

static bool merge_phase(struct merger *merger, uint64_t frame, uint64_t end, struct step *merged)
{
    bool has_rate = false;
    int best_claim = -1;
    for (size_t row = 0; row < ROW_COUNT; row++) {
        struct visit visit = enter_row(merger, row, frame);
        if (!visit.node)
            continue;
        while (visit.node->step->is_repeat)
            visit = descend(visit, frame);
        const struct step *phase = visit.node->step;
        if (has_rate && phase->rate_code != merged->rate_code) {
            merger->conflict_line = phase->line;
            return false;
        }
        has_rate = true;
        merged->rate_code = phase->rate_code;
        merged->levels[row] = phase->levels[row];
        end = smaller(end, visit.end);
        /* It is named after a phase that starts here, and rather one that has a name. */
        int claim = 2 * (visit.end - visit.node->frames == frame) + (phase->name != NULL);
        if (claim > best_claim) {
            best_claim = claim;
            merged->name = phase->name;
            merged->line = phase->line;
        }
    }
    merged->count = (uint32_t)(end - frame);
    return true;
}

static enum pack_result merge_span(struct merger *merger, uint64_t frame, uint64_t end,
                                   struct step_list *merged)
{
    struct step *steps = NULL;
    size_t count = 0;
    while (frame < end) {
        if (merger->steps_left-- == 0)
            return PACK_TOO_MANY_GROUPS;
        struct step *step = ARENA_PUSH(merger->arena, steps, count);
        struct fold fold = longest_fold(merger, frame, end);
        if (!fold.repeat) {
            if (!merge_phase(merger, frame, end, step))
                return PACK_RATE_CONFLICT;
            frame += step->count;
            continue;
        }
        struct step_list body;
        enum pack_result result = merge_span(merger, frame, frame + fold.period, &body);
        if (result != PACK_OK)
            return result;
        *step = (struct step){.is_repeat = true,
                              .count = (uint32_t)((fold.end - frame) / fold.period),
                              .line = fold.repeat->line,
                              .children = body.steps,
                              .child_count = body.count};
        frame += step->count * fold.period;
    }
    *merged = (struct step_list){steps, count};
    return PACK_OK;
}

enum pack_result pack_merge_rows(struct arena *arena, const struct step_list rows[ROW_COUNT],
                                 struct step_list *merged, int *conflict_line)
{
    *merged = (struct step_list){0};
    for (size_t row = 0; row < ROW_COUNT; row++)
        if (steps_extent(rows[row]).phases > PACK_MAX_PHASES)
            return PACK_TOO_LONG;
    struct arena scratch = {0};
    struct merger merger = {.arena = arena, .steps_left = MAX_EXTRA_STEPS};
    uint64_t frames = 0;
    for (size_t row = 0; row < ROW_COUNT; row++) {
        struct node *root = &merger.rows[row];
        index_children(&merger, &scratch, rows[row], root);
        root->frames = root->period;
        frames = root->frames > frames ? root->frames : frames;
    }
    enum pack_result result = merge_span(&merger, 0, frames, merged);
    if (result == PACK_RATE_CONFLICT)
        *conflict_line = merger.conflict_line;
    arena_free(&scratch);
    return result;
}
