/* Interval arithmetic on the language's expressions. Doubles hold any legal count exactly. */
#include "analysis/tuning/search/formula.h"

#include <math.h>

static const struct interval undefined = {1, 0};

static struct formula_term bind(const struct term *term, const struct band *band,
                                const struct knobs *knobs)
{
    if (term->type != TERM_PARAM)
        return (struct formula_term){term->type, 0, (double)term->number};
    const struct param *param = scope_param(band->scope, term->param);
    for (size_t knob = 0; knob < knobs->count; knob++)
        if (knobs->params[knob] == param)
            return (struct formula_term){TERM_PARAM, knob, 0};
    return (struct formula_term){TERM_NUMBER, 0, (double)param->value};
}

struct formula formula_new(struct arena *arena, const struct item *item, const struct band *band,
                           const struct knobs *knobs)
{
    const size_t count = item->count.term_count;
    struct formula formula = {arena_new(arena, count, sizeof *formula.terms), count};
    for (size_t i = 0; i < count; i++)
        formula.terms[i] = bind(&item->count.terms[i], band, knobs);
    if (item->fractional_ms != 0)
        formula.terms[0].number = item->fractional_ms;
    return formula;
}

static struct interval hull(double a, double b, double c, double d)
{
    return (struct interval){lesser(lesser(a, b), lesser(c, d)),
                             greater(greater(a, b), greater(c, d))};
}

static struct interval divide(struct interval top, struct interval bottom)
{
    if (bottom.low == 0 && bottom.high == 0)
        return undefined;
    /* A whole divisor other than 0 makes nothing larger. */
    if (bottom.low <= 0 && bottom.high >= 0) {
        const double largest = greater(-top.low, top.high);
        return (struct interval){-largest, largest};
    }
    const struct interval exact = hull(top.low / bottom.low, top.low / bottom.high,
                                       top.high / bottom.low, top.high / bottom.high);
    return (struct interval){floor(exact.low), floor(exact.high)};
}

static struct interval combine(enum term_type type, struct interval left, struct interval right)
{
    if (type == TERM_ADD)
        return (struct interval){left.low + right.low, left.high + right.high};
    if (type == TERM_SUBTRACT)
        return (struct interval){left.low - right.high, left.high - right.low};
    if (type == TERM_DIVIDE)
        return divide(left, right);
    return hull(left.low * right.low, left.low * right.high, left.high * right.low,
                left.high * right.high);
}

static struct interval operand(const struct formula_term *term, const struct point *low,
                               const struct point *high)
{
    if (term->type == TERM_NUMBER)
        return (struct interval){term->number, term->number};
    return (struct interval){(double)low->values[term->knob], (double)high->values[term->knob]};
}

struct interval formula_range(const struct formula *formula, const struct point *low,
                              const struct point *high)
{
    struct interval stack[EXPRESSION_MAX_TERMS];
    struct interval top = operand(formula->terms, low, high);
    size_t depth = 0;
    for (size_t i = 1; i < formula->count && top.low <= top.high; i++) {
        const struct formula_term *term = &formula->terms[i];
        if (term->type == TERM_NUMBER || term->type == TERM_PARAM) {
            stack[depth++] = top;
            top = operand(term, low, high);
        } else if (term->type == TERM_NEGATE) {
            top = (struct interval){-top.high, -top.low};
        } else if (depth > 0) {
            top = combine(term->type, stack[--depth], top);
        }
    }
    return top;
}
