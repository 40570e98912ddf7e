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

const struct param *scope_param(const struct scope *scope, const char *name)
{
    for (; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->param_count; i++)
            if (text_equal(scope->params[i].name, name))
                return &scope->params[i];
    return NULL;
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
