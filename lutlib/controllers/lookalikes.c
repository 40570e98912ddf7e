/* Chips that have no descriptor, so that their tables are named instead of misread. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/controllers/solomon/solomon.h"
#include "lutlib/controllers/ultrachip/ultrachip.h"

#define UNKNOWN_TABLES "lutc has no description of its tables"

const struct lookalike solomon_lookalikes[] = {
    {"the IL3895",
     {"il3895", "ssd1673", "ssd1673a"},
     "its table is as long as the SSD1608's, but its timing starts at byte 16",
     29},
    {"the SSD1682", {"ssd1682"}, UNKNOWN_TABLES, 0},
    {"the SSD1685", {"ssd1685"}, UNKNOWN_TABLES, 0},
    {"the SSD2677", {"ssd2677"}, UNKNOWN_TABLES, 0},
    {0},
};

const struct lookalike ultrachip_lookalikes[] = {
    {"the IL0376F", {"il0376f", "il0376"}, "it has eight tables of 15 bytes", 15},
    {"the JD79653A",
     {"jd79653a", "jd79653"},
     "it has the groups of the UC8253, but other voltage and rate codes",
     0},
    {"the UC8276", {"uc8276"}, "it has the groups of the UC8253, but another OTP", 0},
    {"the UC8251D",
     {"uc8251d", "uc8251"},
     "it is not a UC8151D: its groups have 8 bytes, and its OTP differs",
     80},
    {"the UC8171 (IL0324)", {"uc8171", "il0324"}, UNKNOWN_TABLES, 0},
    {"the UC8159 (IL0371)", {"uc8159", "il0371"}, UNKNOWN_TABLES, 0},
    {"the UC8279", {"uc8279"}, UNKNOWN_TABLES, 0},
    {"the JD79686", {"jd79686"}, UNKNOWN_TABLES, 0},
    {"the EK79651", {"ek79651"}, UNKNOWN_TABLES, 0},
    {"the EK79686", {"ek79686"}, UNKNOWN_TABLES, 0},
    {0},
};

/* How the makers number their e-paper controllers. Their other displays have other numbers. */
static const struct series {
    const char *start;
    size_t more_digits;
    const struct family *family;
} all_series[] = {
    {"ssd16", 2, &solomon_family},  {"ssd26", 2, &solomon_family},  {"il38", 2, &solomon_family},
    {"uc8", 3, &ultrachip_family},  {"il03", 2, &ultrachip_family}, {"il91", 3, &ultrachip_family},
    {"jd79", 3, &ultrachip_family}, {"ek79", 3, &ultrachip_family}, {"gd79", 2, &ultrachip_family},
};

/* Letters that datasheets and order codes put after a number, for the same chip. */
static const char *const editions[] = {"c", "z", "z8", "aa"};

static bool find_exactly(const char *word, struct chip_word *found)
{
    found->controller = controller_find(word);
    for (const struct lookalike *each = found->family->drivers.lookalikes; each->chip; each++)
        for (const char *const *name = each->names; *name; name++)
            if (text_equal_fold(*name, word))
                found->lookalike = each;
    return found->controller || found->lookalike;
}

static struct chip_word read_in_series(const struct series *series, const char *word)
{
    struct chip_word found = {0};
    const size_t number_end = strlen(series->start) + series->more_digits;
    if (strspn(word + strlen(series->start), "0123456789") != series->more_digits)
        return found;
    const char *letters = word + number_end;
    /* An x stands for any chip of a range. */
    if (strlen(letters) > 2 || tolower((unsigned char)*letters) == 'x')
        return found;
    found.family = series->family;
    char number[CHIP_WORD_MAX_BYTES + 1] = "";
    for (size_t i = 0; i < number_end; i++)
        number[i] = word[i];
    for (size_t i = 0; !find_exactly(word, &found) && i < COUNT_OF(editions); i++)
        if (text_equal_fold(letters, editions[i]) && find_exactly(number, &found))
            break;
    return found;
}

struct chip_word chip_word_read(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(all_series); i++)
        if (text_starts_fold(word, all_series[i].start))
            return read_in_series(&all_series[i], word);
    return (struct chip_word){0};
}

static const struct lookalike *find_by_length(bool split, size_t size)
{
    for (const struct lookalike *each = split ? ultrachip_lookalikes : solomon_lookalikes;
         each->chip && size > 0; each++)
        if (each->table_bytes == size)
            return each;
    return NULL;
}

const char *lookalike_by_length(bool split, size_t size)
{
    const struct lookalike *found = find_by_length(split, size);
    return found ? found->chip : NULL;
}

/* Drivers send the IL3895 30 bytes too. Its levels end at byte 10, and its timing starts at 16. On
 * the SSD1608 those would be the levels of the last four phases, which then have no frames. */
static bool has_il3895_layout(const uint8_t *bytes)
{
    enum {
        LEVELS_END = 10,
        TIMING = 16,
        LAST_LENGTHS = 28
    };
    bool levels_have_timing = true;
    for (size_t phase = 0; phase < LEVELS_END; phase++)
        levels_have_timing &= !bytes[phase] || bytes[TIMING + phase];
    return bytes_are(bytes + LEVELS_END, TIMING - LEVELS_END, 0) &&
           bytes_are(bytes + LAST_LENGTHS, 2, 0) && !bytes_are(bytes + TIMING, 4, 0) &&
           (levels_have_timing || (bytes[TIMING] && bytes[TIMING + 1]));
}

const struct lookalike *lookalike_of_table(bool split, const uint8_t *bytes, size_t size)
{
    const size_t padded_bytes = solomon_lookalikes->table_bytes + 1U;
    return !split && size == padded_bytes && has_il3895_layout(bytes) ? solomon_lookalikes
                                                                      : find_by_length(split, size);
}

bool lookalike_refuse(const char *name, struct place place, const char *rule, struct diags *diags)
{
    const struct lookalike *other = chip_word_read(name).lookalike;
    if (other)
        diag_report(diags, SEVERITY_ERROR, place, rule,
                    "controller '%s' is not supported: that is %s, and %s" REMEDY
                    "check which chip the panel has",
                    name, other->chip, other->difference);
    return other != NULL;
}
