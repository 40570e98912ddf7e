/* What holds in a scope: the inner overrides the outer. */
#include "lutlib/language/source.h"

#include "lutlib/base/text.h"

struct setting scope_setting(const struct scope *scope, enum field field)
{
    for (; scope; scope = scope->outer)
        if (scope->settings[field].line)
            return scope->settings[field];
    return (struct setting){0};
}

struct setting scope_rate(const struct scope *scope, const struct controller *controller)
{
    struct setting rate = scope_setting(scope, FIELD_RATE);
    rate.code =
        rate_with_gates(&controller->rate, rate.line ? rate.code : controller->rate.default_code,
                        scope ? scope->gates : 0);
    return rate;
}

const struct param *scope_param(const struct scope *scope, const char *name)
{
    for (; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->param_count; i++)
            if (text_equal(scope->params[i].name, name))
                return &scope->params[i];
    return NULL;
}

const struct side_register *scope_register(const struct scope *scope, uint8_t address)
{
    for (; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->register_count; i++)
            if (scope->registers[i].reg.address == address)
                return &scope->registers[i];
    return NULL;
}

uint32_t item_rate_code(const struct item *item, uint32_t outer_code)
{
    const uint32_t own = item->rate.line ? item->rate.code : outer_code;
    return (outer_code & ~RATE_REGISTER_BITS) | (own & RATE_REGISTER_BITS);
}

double item_count(const struct item *item, const struct band *band)
{
    int64_t count = 1;
    struct buffer problem = {0}; /* none, since the band is built */
    expression_evaluate(&item->count, band->params, band->param_count, &count, &problem);
    buffer_free(&problem);
    return item->fractional_ms != 0 ? item->fractional_ms : (double)count;
}

const struct scope *scope_with_sequence(const struct scope *scope)
{
    for (; scope; scope = scope->outer) {
        bool given = scope->shared.given;
        for (enum row row = 0; row < ROW_COUNT; row++)
            given |= scope->rows[row].given;
        if (given)
            return scope;
    }
    return NULL;
}
