#include "analysis/tuning/fixed_time.h"

#include <math.h>

#include "lutlib/rewrite/sequence.h"

/* Times are sums over all rows that have a sequence of their own. */
struct tally {
    const struct controller *controller;
    const struct band *band;
    enum changed_params changed;
    double all_ms;
    double fixed_ms;
    double longest_ms;
    int longest_line;
};

/* What an item takes from those around it. */
struct context {
    double runs;
    uint32_t rate_code;
    bool changes;
};

static bool can_change(const struct tally *tally, const struct item *item)
{
    for (size_t i = 0; i < tally->band->param_count; i++) {
        const struct param *param = scope_param(tally->band->scope, tally->band->params[i].name);
        const bool bounded = param->has_min && param->has_max && param->min < param->max;
        if ((bounded || tally->changed == CHANGES_ALL_PARAMS) && item_uses_param(item, param->name))
            return true;
    }
    return false;
}

static void add_items(struct tally *tally, const struct item *items, size_t count,
                      struct context outer)
{
    for (const struct item *item = items; count-- > 0; item++) {
        const struct context own = {outer.runs * item_count(item, tally->band),
                                    item_rate_code(item, outer.rate_code),
                                    outer.changes || can_change(tally, item)};
        if (item->type != ITEM_PHASE) {
            add_items(tally, item->children, item->child_count, own);
            continue;
        }
        const double ms =
            own.runs *
            (item->in_ms ? 1 : 1000 / controller_rate_hz(tally->controller, own.rate_code));
        tally->all_ms += ms;
        tally->fixed_ms += own.changes ? 0 : ms;
        if (!own.changes && ms > tally->longest_ms) {
            tally->longest_ms = ms;
            tally->longest_line = item->position.line;
        }
    }
}

bool fixed_time_warn(const char *file, const struct controller *controller, const struct mode *mode,
                     const struct band *band, enum changed_params changed, struct diags *diags)
{
    const struct scope *scope = scope_with_sequence(band->scope);
    const struct context start = {1, scope_rate(band->scope, controller).code, false};
    struct tally tally = {.controller = controller, .band = band, .changed = changed};
    add_items(&tally, scope->shared.items, scope->shared.count, start);
    for (enum row row = 0; row < ROW_COUNT; row++)
        add_items(&tally, scope->rows[row].items, scope->rows[row].count, start);
    if (!(tally.fixed_ms > tally.all_ms / 2))
        return false;
    diag_warn(diags, AT(file, tally.longest_line),
              "%s: %.0f %% of the time is in phases of fixed length, which this command cannot "
              "change" REMEDY "give the long phases a <param>%s, starting with this one",
              band_format(mode, band).text, floor(100 * tally.fixed_ms / tally.all_ms),
              changed == CHANGES_BOUNDED_PARAMS ? " with min and max" : "");
    return true;
}
