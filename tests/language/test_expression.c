#include "lutlib/language/expression.h"
#include "tests/support/support.h"

static const struct {
    const char *text;
    int64_t value;
    const char *problem;
} cases[] = {
    {"1 + 2*3", 7, NULL},
    {"(1+2) * push", 45, NULL},
    {"push/2", 7, NULL},
    {"-push/2", -8, NULL},
    {"push/-2", -8, NULL},
    {"10-3-2", 5, NULL},
    {"100/5/2", 10, NULL},
    {"push − 0x0A", 5, NULL},
    {"010", 10, NULL},
    {"1/(push-15)", 0, "divides by zero"},
    {"psuh", 0, "did you mean 'push'"},
    {"other", 0, "add <param"},
    {"9223372036854775807+1", 0, "overflows"},
    {"(0-9223372036854775807-1)/-1", 0, "overflows"},
    {"99999999999999999999", 0, "overflows"},
    {"push*1.5", 0, "whole numbers only"},
    {"2 push", 0, "expected an operator"},
    {"(1", 0, "expected ')'"},
    {"", 0, "expected a number"},
};

START_TEST(evaluates_or_explains)
{
    const struct param_value params[] = {{"push", 15}};
    struct arena arena = {0};
    struct buffer problem = {0};
    struct expression expression;
    int64_t value = 0;
    const bool good = expression_parse(&arena, cases[_i].text, &expression, &problem) &&
                      expression_evaluate(&expression, params, 1, &value, &problem);
    ck_assert_int_eq(good, !cases[_i].problem);
    if (cases[_i].problem)
        ASSERT_CONTAINS(buffer_text(&problem), cases[_i].problem);
    else
        ck_assert_int_eq(value, cases[_i].value);
    buffer_free(&problem);
    arena_free(&arena);
}
END_TEST

START_TEST(deep_brackets_meet_a_limit)
{
    static char text[100000];
    struct arena arena = {0};
    struct buffer problem = {0};
    struct expression expression;
    memset(text, '(', sizeof text - 1);
    ck_assert(!expression_parse(&arena, text, &expression, &problem));
    ASSERT_CONTAINS(buffer_text(&problem), "limit of 128");
    buffer_free(&problem);
    arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, evaluates_or_explains, 0, COUNT_OF(cases));
    tcase_add_test(tests, deep_brackets_meet_a_limit);
}
