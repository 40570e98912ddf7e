#include "lutlib/controllers/terms.h"

#include <math.h>
#include <stdio.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define BIT(row) (1U << (row))

#define TRANSITION_KIND(kind_name)                                                                 \
    {                                                                                              \
        .name = (kind_name),                                                                       \
        .row_names = {{"b2b", BIT(ROW_B2B)},                                                       \
                      {"b2w", BIT(ROW_B2W)},                                                       \
                      {"w2b", BIT(ROW_W2B)},                                                       \
                      {"w2w", BIT(ROW_W2W)},                                                       \
                      {"vcom", BIT(ROW_VCOM)},                                                     \
                      {"black", BIT(ROW_B2B) | BIT(ROW_W2B)},                                      \
                      {"white", BIT(ROW_B2W) | BIT(ROW_W2W)}},                                     \
        .toward = {1, -1, 1, -1}, .changing_rows = BIT(ROW_B2W) | BIT(ROW_W2B),                    \
        .knows_old_colour = true,                                                                  \
    }

const struct kind_info kinds[KIND_COUNT] = {
    [KIND_FULL] = TRANSITION_KIND("full"),
    [KIND_PARTIAL] = TRANSITION_KIND("partial"),
    [KIND_COLOR] =
        {
            .name = "color",
            .row_names = {{"black", BIT(ROW_BLACK)},
                          {"white", BIT(ROW_WHITE)},
                          {"red", BIT(ROW_RED)},
                          {"spare", BIT(ROW_SPARE)},
                          {"vcom", BIT(ROW_VCOM)}},
            .toward = {1, -1, 1, 0},
            .changing_rows = BIT(ROW_BLACK) | BIT(ROW_WHITE) | BIT(ROW_RED),
        },
    [KIND_GRAY4] =
        {
            .name = "gray4",
            .row_names = {{"lut0", BIT(0)},
                          {"lut1", BIT(1)},
                          {"lut2", BIT(2)},
                          {"lut3", BIT(3)},
                          {"vcom", BIT(ROW_VCOM)}},
        },
};

const char *row_name(enum kind kind, enum row row)
{
    return kinds[kind].row_names[row].name;
}

unsigned rows_parse(enum kind kind, const char *text)
{
    for (const struct row_name *entry = kinds[kind].row_names; entry->name; entry++)
        if (text_equal_fold(text, entry->name))
            return entry->rows;
    return 0;
}

bool kind_parse(const char *text, enum kind *kind)
{
    for (enum kind candidate = 0; candidate < KIND_COUNT; candidate++) {
        if (text_equal_fold(text, kinds[candidate].name)) {
            *kind = candidate;
            return true;
        }
    }
    return false;
}

struct range range_all(void)
{
    return (struct range){-INFINITY, INFINITY};
}

bool range_holds(struct range range, double temperature_c)
{
    return range.above_c < temperature_c && temperature_c <= range.upto_c;
}

struct range_text range_format(struct range range)
{
    struct range_text out = {"all temperatures"};
    const struct number_text above = number_format(range.above_c, 4);
    const struct number_text upto = number_format(range.upto_c, 4);
    if (isfinite(range.above_c) && isfinite(range.upto_c))
        snprintf(out.text, sizeof out.text, "%s to %s C", above.text, upto.text);
    else if (isfinite(range.upto_c))
        snprintf(out.text, sizeof out.text, "up to %s C", upto.text);
    else if (isfinite(range.above_c))
        snprintf(out.text, sizeof out.text, "above %s C", above.text);
    return out;
}
