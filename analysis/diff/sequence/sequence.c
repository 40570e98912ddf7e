/* The frames decide whether two sequences differ. To say how, each view of them is aligned, with
 * the rows together and apart, and the shortest account is kept. */
#include <inttypes.h>

#include "analysis/diff/edit.h"
#include "analysis/diff/sequence/align.h"
#include "analysis/diff/sequence/frames.h"
#include "analysis/explain/timing.h"
#include "lutlib/base/text.h"
#include "lutlib/language/source.h"

/* The author's own terms are kept unless another account is this many times shorter. */
#define SOURCE_ADVANTAGE 2

struct comparison {
    struct arena scratch; /* the trees, and the accounts that lose */
    const struct subject *sides;
    unsigned changed_rows;
    unsigned all_rows;
    bool one_rate; /* on each side */
};

static void compare_params(struct arena *arena, const struct subject *sides, struct edits *edits)
{
    const struct band *before = sides[BEFORE].band;
    const struct band *after = sides[AFTER].band;
    for (size_t i = 0; i < after->param_count; i++) {
        for (size_t j = 0; j < before->param_count; j++) {
            const struct param_value *new = &after->params[i];
            const struct param_value *old = &before->params[j];
            if (old->value == new->value || !text_equal(old->name, new->name))
                continue;
            struct edit *edit =
                edits_add(arena, edits, EDIT_PARAM, "param %s: %" PRId64 " -> %" PRId64, new->name,
                          old->value, new->value);
            const struct param *written =
                after->scope ? scope_param(after->scope, new->name) : NULL;
            edit->line = written ? written->position.line : 0;
            edit_set_values(edit, (double)old->value, (double)new->value);
        }
    }
}

/* False where a side has several rates, so that they must be compared phase by phase. */
static bool compare_rate(struct arena *arena, const struct subject *sides, struct edits *edits)
{
    uint32_t codes[SIDE_COUNT] = {0};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (!sides[side].band->timeline.frames ||
            !timeline_has_one_rate(&sides[side].band->timeline, &codes[side]))
            return false;
    const struct controller *old = sides[BEFORE].waveform->controller;
    const struct controller *new = sides[AFTER].waveform->controller;
    if (rate_key(old, codes[BEFORE]) != rate_key(new, codes[AFTER])) {
        const struct scope *scope = sides[AFTER].band->scope;
        struct edit *edit =
            edits_add(arena, edits, EDIT_RATE, "frame rate: %s -> %s",
                      words_rate(old, codes[BEFORE]).text, words_rate(new, codes[AFTER]).text);
        edit->line = scope ? scope_setting(scope, FIELD_RATE).line : 0;
        edit_set_values(edit, controller_rate_hz(old, codes[BEFORE]),
                        controller_rate_hz(new, codes[AFTER]));
    }
    return true;
}

/* The rows that have the timing of `row` on both sides. */
static unsigned rows_timed_alike(const struct comparison *comparison, enum row row)
{
    unsigned alike = comparison->all_rows;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        unsigned tracks[ROW_COUNT];
        const size_t count = timeline_tracks(&comparison->sides[side].band->timeline, tracks);
        for (size_t i = 0; i < count; i++)
            alike &= tracks[i] & 1U << row ? tracks[i] : ~tracks[i];
    }
    return alike;
}

/* An edit that other rows have too is listed once. */
static void merge_edit(struct arena *arena, struct edits *account, struct edit edit, unsigned rows)
{
    for (struct edit *known = account->items; known && known < account->items + account->count;
         known++) {
        if (!(known->rows & rows) && text_equal(known->text, edit.text)) {
            known->rows |= rows;
            return;
        }
    }
    edit.rows = rows;
    *ARENA_PUSH(arena, account->items, account->count) = edit;
}

static bool give_account(struct comparison *comparison, enum view view, bool together,
                         struct edits *account)
{
    for (unsigned left = comparison->changed_rows; left;) {
        const enum row row = first_row(left);
        const unsigned rows = together ? rows_timed_alike(comparison, row) : 1U << row;
        struct node trees[SIDE_COUNT];
        for (enum side side = 0; side < SIDE_COUNT; side++)
            if (!tree_build(&comparison->scratch, comparison->sides[side], view, rows,
                            &trees[side]))
                return false;
        struct edits found = {0};
        const struct alignment alignment = {&comparison->scratch, comparison->sides, rows,
                                            comparison->one_rate, &found};
        align_trees(&alignment, &trees[BEFORE], &trees[AFTER]);
        for (size_t i = 0; i < found.count; i++)
            merge_edit(&comparison->scratch, account, found.items[i], rows);
        left &= ~rows;
    }
    return true;
}

/* `explained` says that a param or the rate changed, which may be all that there is to say. */
static struct edits shortest_account(struct comparison *comparison, bool explained)
{
    struct edits best = {0};
    size_t best_weight = SIZE_MAX;
    for (unsigned attempt = 0; attempt < VIEW_COUNT * 2 && best_weight > SOURCE_ADVANTAGE;
         attempt++) {
        const enum view view = attempt / 2;
        struct edits account = {0};
        if (!give_account(comparison, view, attempt % 2 == 0, &account))
            continue;
        size_t weight = 0;
        for (size_t i = 0; i < account.count; i++)
            weight += account.items[i].weight * (view == VIEW_SOURCE ? 1 : SOURCE_ADVANTAGE);
        if (weight < best_weight && (weight > 0 || explained)) {
            best = account;
            best_weight = weight;
        }
    }
    return best;
}

static void keep_edit(struct arena *arena, const struct comparison *comparison, struct edit edit,
                      struct edits *edits)
{
    const struct words rows = words_rows(comparison->sides[AFTER].mode->kind, edit.rows);
    unsigned with_tables = 0;
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (comparison->sides[BEFORE].band->timeline.rows[row].frames ||
            comparison->sides[AFTER].band->timeline.rows[row].frames)
            with_tables |= comparison->all_rows & 1U << row;
    edit.text = with_tables & ~edit.rows ? arena_printf(arena, "%s: %s", rows.text, edit.text)
                                         : arena_copy_text(arena, edit.text);
    edit.detail = edit.detail ? arena_copy_text(arena, edit.detail) : NULL;
    *ARENA_PUSH(arena, edits->items, edits->count) = edit;
}

void sequence_compare(struct arena *arena, const struct subject *sides, struct edits *edits)
{
    struct comparison comparison = {.sides = sides, .changed_rows = frames_changed_rows(sides)};
    if (!comparison.changed_rows)
        return;
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (sides[BEFORE].band->timeline.rows[row].counts &&
            sides[AFTER].band->timeline.rows[row].counts)
            comparison.all_rows |= 1U << row;
    const size_t count_before = edits->count;
    compare_params(arena, sides, edits);
    comparison.one_rate = compare_rate(arena, sides, edits);
    const struct edits account = shortest_account(&comparison, edits->count > count_before);
    for (size_t i = 0; i < account.count; i++)
        keep_edit(arena, &comparison, account.items[i], edits);
    if (edits->count == count_before) /* the one thing in a frame that no tree shows */
        edits_add(arena, edits, EDIT_SETTING, "high VCOM is on different frames");
    arena_free(&comparison.scratch);
}
