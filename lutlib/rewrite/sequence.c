/* Looks through a band's drive sequence, and frees its pinned groups. */
#include "lutlib/rewrite/sequence.h"

#include "lutlib/base/text.h"

unsigned sequence_owner(const struct band *band)
{
    return scope_with_sequence(band->scope)->shared.position.element;
}

static void visit_items(const struct item *items, size_t count,
                        void (*visit)(const struct item *, void *), void *context)
{
    for (size_t i = 0; i < count; i++) {
        visit(&items[i], context);
        visit_items(items[i].children, items[i].child_count, visit, context);
    }
}

void sequence_visit(const struct band *band, void (*visit)(const struct item *, void *),
                    void *context)
{
    const struct scope *scope = scope_with_sequence(band->scope);
    visit_items(scope->shared.items, scope->shared.count, visit, context);
    for (enum row row = 0; row < ROW_COUNT; row++)
        visit_items(scope->rows[row].items, scope->rows[row].count, visit, context);
}

bool item_uses_param(const struct item *item, const char *name)
{
    for (size_t i = 0; i < item->count.term_count; i++)
        if (item->count.terms[i].type == TERM_PARAM && text_equal(item->count.terms[i].param, name))
            return true;
    return false;
}

bool item_is_literal(const struct item *item)
{
    return item->count.term_count == 1 && item->count.terms[0].type == TERM_NUMBER;
}

static bool has_variable_phase(const struct item *item)
{
    bool found = item->type == ITEM_PHASE && !item_is_literal(item);
    for (size_t i = 0; i < item->child_count; i++)
        found |= has_variable_phase(&item->children[i]);
    return found;
}

static void note_use(const struct item *item, void *context)
{
    struct param_uses *uses = context;
    if (!item_uses_param(item, uses->name))
        return;
    uses->any = true;
    uses->in_frames |= item->type == ITEM_PHASE && !item->in_ms;
    uses->in_ms |= item->in_ms;
    uses->in_times |= item->type != ITEM_PHASE;
    uses->repeats_fixed_phases |= item->type != ITEM_PHASE && !has_variable_phase(item);
}

struct param_uses sequence_param_uses(const struct band *band, const char *name)
{
    struct param_uses uses = {.name = name};
    sequence_visit(band, note_use, &uses);
    return uses;
}

struct unpinning {
    struct editor *editor;
    bool changed;
};

static void unpin(const struct item *item, void *context)
{
    struct unpinning *unpinning = context;
    const unsigned element = item->position.element;
    bool has_xon = item->xon;
    for (size_t i = 0; i < item->child_count; i++)
        has_xon |= item->children[i].xon;
    if (item->type != ITEM_GROUP || has_xon)
        return;
    unpinning->changed = true;
    if (!editor_claim(unpinning->editor, element))
        return;
    editor_rename(unpinning->editor, element, "repeat");
    if (!editor_rename_attribute(unpinning->editor, element, "repeat", "times"))
        editor_set_attribute(unpinning->editor, element, "times", "1");
}

bool sequence_unpin(struct rewrite *rewrite, const struct band *band)
{
    struct unpinning unpinning = {&rewrite->editor, false};
    /* Groups behind an early end would start to run, and bits that name groups would move. */
    if (band->broken_rules >> RULE_EARLY_END & 1U ||
        scope_setting(band->scope, FIELD_ST_XON).code ||
        scope_setting(band->scope, FIELD_ST_CHV).code)
        return false;
    sequence_visit(band, unpin, &unpinning);
    return unpinning.changed;
}
