/* Gives transitions to readings that the instrument only numbered. */
#include <math.h>
#include <string.h>

#include "analysis/measure/readings.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

struct step {
    bool skip;
    struct transition transition;
};

struct patch_order {
    struct step *steps;
    size_t count;
};

/* NAME or NAME*TIMES. */
static enum status parse_item(struct arena *arena, char *item, struct patch_order *order,
                              struct diags *diags)
{
    const char *name = text_trim(strsep(&item, "*"));
    struct step step = {.skip = text_equal_fold(name, "skip") || text_equal(name, "-")};
    double times = 1;
    if (!step.skip && !transition_parse(name, &step.transition))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--order: '%s' is not a transition" REMEDY
                         "write W-W, B-W, R-B and so on, or skip",
                         name);
    if ((item && number_parse(item, NULL, &times) != NUMBER_OK) || times < 1 ||
        times != floor(times) || times + (double)order->count > READINGS_MAX)
        return diag_fail(
            diags, STATUS_USAGE, NOWHERE,
            "--order: the count after '%s' must be a whole number, with a total of at most %d",
            name, READINGS_MAX);
    for (size_t i = 0; i < (size_t)times; i++)
        *ARENA_PUSH(arena, order->steps, order->count) = step;
    return STATUS_OK;
}

static enum status parse_order(struct arena *arena, const char *text, struct patch_order *order,
                               struct diags *diags)
{
    const char *separators = strpbrk(text, ",;") ? ",;" : " \t\n";
    for (char *rest = arena_copy_text(arena, text); rest;) {
        char *item = text_trim(strsep(&rest, separators));
        if (*item && parse_item(arena, item, order, diags) != STATUS_OK)
            return STATUS_USAGE;
    }
    if (order->count == 0)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--order is empty" REMEDY "write it like W-W,B-W,W-B,B-B");
    return STATUS_OK;
}

static enum status apply_order(struct readings *readings, const struct patch_order *order,
                               struct diags *diags)
{
    /* One reading too few or too many would shift every name after it. */
    if (readings->count % order->count != 0)
        return diag_fail(diags, STATUS_NO, AT(readings->file, 0),
                         "the file has %zu reading%s, but --order names %zu" REMEDY
                         "name every reading or one whole round, with 'skip' for a reading to "
                         "ignore (--list shows them)",
                         readings->count, number_plural(readings->count), order->count);
    if (readings->count > order->count)
        diag_note(diags, AT(readings->file, 0),
                  "the %zu readings are treated as %zu rounds of --order", readings->count,
                  readings->count / order->count);
    size_t kept = 0;
    for (size_t i = 0; i < readings->count; i++) {
        const struct step *step = &order->steps[i % order->count];
        readings->items[i].has_transition = true;
        readings->items[i].transition = step->transition;
        if (!step->skip)
            readings->items[kept++] = readings->items[i];
    }
    readings->count = kept;
    return kept ? STATUS_OK
                : diag_fail(diags, STATUS_USAGE, NOWHERE,
                            "--order skips everything" REMEDY "name a reading");
}

static enum status report_unnamed(const struct readings *readings, size_t named,
                                  struct diags *diags)
{
    if (named == 0)
        return diag_fail(diags, STATUS_NO, AT(readings->file, 0),
                         "the file has %zu reading%s, and names no transition" REMEDY
                         "give their order, as in --order W-W,B-W,W-B,B-B (--list shows them)",
                         readings->count, number_plural(readings->count));
    for (size_t i = 0; i < readings->count; i++)
        if (!readings->items[i].has_transition)
            diag_error(diags, AT(readings->file, readings->items[i].line),
                       "'%.60s' is not a transition" REMEDY
                       "write the old colour and the new, as in W-W, B-W or R-B",
                       readings->items[i].name);
    return STATUS_NO;
}

enum status readings_name(struct readings *readings, const char *order, struct diags *diags)
{
    struct patch_order parsed = {0};
    if (order && parse_order(&readings->arena, order, &parsed, diags) != STATUS_OK)
        return STATUS_USAGE;
    size_t named = 0;
    for (size_t i = 0; i < readings->count; i++)
        named += readings->items[i].has_transition;
    if (named < readings->count)
        return order ? apply_order(readings, &parsed, diags)
                     : report_unnamed(readings, named, diags);
    if (order)
        diag_warn(diags, AT(readings->file, 0),
                  "the file names its own transitions, so --order is ignored" REMEDY
                  "remove --order");
    return STATUS_OK;
}
