/* The view of a sequence as its author wrote it, with each count worked out for one band. */
#include <math.h>

#include "analysis/diff/sequence/tree.h"
#include "analysis/explain/timing.h"
#include "lutlib/language/source.h"

struct reader {
    struct arena *arena;
    struct subject subject;
    unsigned rows;
    size_t node_count;
};

static const char *label_of(const struct reader *reader, const struct item *item)
{
    static const char *const types[] = {
        [ITEM_PHASE] = "phase", [ITEM_REPEAT] = "repeat", [ITEM_GROUP] = "group"};
    if (item->name)
        return arena_printf(reader->arena, "%s '%s'", types[item->type], item->name);
    return arena_printf(reader->arena, "the %s on line %d", types[item->type], item->position.line);
}

static void fill_phase(const struct reader *reader, const struct item *item, uint32_t rate_code,
                       struct node *node)
{
    const double rate_hz = controller_rate_hz(reader->subject.waveform->controller, rate_code);
    const double value = item_count(item, reader->subject.band);
    node->is_phase = node->has_rate = true;
    node->rate_code = rate_code;
    node->in_ms = item->in_ms;
    node->count = (uint64_t)llround(item->in_ms ? value * rate_hz / 1000 : value);
    node->ms = (double)node->count * 1000 / rate_hz;
    node->phase_count = node->count > 0;
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (reader->rows & item->named_rows & 1U << row)
            node->levels[row] = item->levels[row];
}

static bool add_items(struct reader *reader, const struct item *items, size_t count,
                      uint32_t outer_rate_code, struct node *parent)
{
    for (const struct item *item = items; count > 0; item++, count--) {
        if (++reader->node_count > TREE_MAX_NODES)
            return false;
        const uint32_t rate_code = item->rate.line ? item->rate.code : outer_rate_code;
        struct node node = {.is_repeat = item->type == ITEM_REPEAT,
                            .label = label_of(reader, item),
                            .name = item->name,
                            .line = item->position.line,
                            .formula = item->fractional_ms > 0 ? NULL : item->count.text,
                            .xon = item->xon};
        if (item->type == ITEM_PHASE)
            fill_phase(reader, item, rate_code, &node);
        else if (add_items(reader, item->children, item->child_count, rate_code, &node))
            node.count = (uint64_t)item_count(item, reader->subject.band);
        else
            return false;
        if (node.phase_count > 0)
            node_append(reader->arena, parent, &node);
    }
    return true;
}

bool tree_from_source(struct arena *arena, struct subject subject, unsigned rows, struct node *root)
{
    const struct scope *scope =
        subject.band->scope ? scope_with_sequence(subject.band->scope) : NULL;
    const bool one_row = rows == 1U << first_row(rows);
    if (!scope || (!scope->shared.given && !one_row))
        return false;
    const struct item_list *list =
        scope->shared.given ? &scope->shared : &scope->rows[first_row(rows)];
    const struct setting rate = scope_rate(subject.band->scope, subject.waveform->controller);
    struct reader reader = {arena, subject, rows, 0};
    return add_items(&reader, list->items, list->count, rate.code, root);
}
