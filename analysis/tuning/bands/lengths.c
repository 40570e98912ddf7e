/* Getting a table of plain numbers ready to be stretched, and tidying it afterwards. */
#include "analysis/tuning/bands/plan.h"

#include <inttypes.h>
#include <math.h>

struct naming {
    struct rewrite *rewrite;
    unsigned owner;
    struct length {
        int64_t value;
        bool in_ms;
        const char *name;
    } * lengths;
    size_t count;
};

static const char *name_for(struct naming *naming, int64_t value, bool in_ms)
{
    struct arena *arena = &naming->rewrite->editor.arena;
    for (size_t i = 0; i < naming->count; i++)
        if (naming->lengths[i].value == value && naming->lengths[i].in_ms == in_ms)
            return naming->lengths[i].name;
    unsigned taken = 0;
    const char *name = rewrite_new_name(
        naming->rewrite, arena_printf(arena, "%s%" PRId64, in_ms ? "ms" : "frames", value), &taken);
    rewrite_add_param(naming->rewrite, naming->owner, name, value);
    *ARENA_PUSH(arena, naming->lengths, naming->count) = (struct length){value, in_ms, name};
    return name;
}

static void name_length(const struct item *item, void *context)
{
    struct naming *naming = context;
    struct editor *editor = &naming->rewrite->editor;
    if (item->type != ITEM_PHASE || !item_is_literal(item))
        return;
    const int64_t value =
        item->fractional_ms != 0 ? llround(item->fractional_ms) : item->count.terms[0].number;
    if (value > 0 && editor_claim(editor, item->position.element))
        editor_set_attribute(editor, item->position.element, item->in_ms ? "ms" : "frames",
                             name_for(naming, value, item->in_ms));
}

void lengths_name(struct rewrite *rewrite, const struct band *band)
{
    struct naming naming = {.rewrite = rewrite, .owner = sequence_owner(band)};
    if (editor_claim(&rewrite->editor, naming.owner))
        sequence_visit(band, name_length, &naming);
}

static uint64_t missing_frames(const struct band *band, enum row row)
{
    const struct timeline_row *track = &band->timeline.rows[row];
    return track->counts && track->frames > 0 ? band->timeline.frames - track->frames : 0;
}

bool lengths_are_even(const struct band *band)
{
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (missing_frames(band, row) > 0)
            return false;
    return true;
}

struct addition lengths_padding(const struct controller *controller, const struct band *band)
{
    struct addition addition = {.band = band};
    for (enum row row = 0; row < ROW_COUNT; row++) {
        struct added_phase rest =
            sequence_new_phase(controller, band, (uint32_t)missing_frames(band, row));
        rest.rows = 1U << row;
        if (rest.frames > 0)
            addition.phases[addition.count++] = rest;
    }
    return addition;
}
