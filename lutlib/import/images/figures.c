#include "lutlib/import/images/figures.h"

#include <math.h>

#include "lutlib/import/images/images.h"

/* What a set gives when it is read for one chip. A setting that it lacks is no figure of its own.
 */
struct figures {
    double values[FIELD_RATE + 1 + ROW_COUNT * (LEVEL_COUNT + 1)];
    unsigned unlisted; /* settings that it has, with a code that the datasheet lacks */
};

static struct figures figures_of(const struct importer *importer, const struct write_set *set,
                                 const struct controller *chip)
{
    struct image image;
    struct lut lut;
    struct timeline timeline;
    const enum kind guessed = kind_of_set(importer, chip, set).kind;
    const enum kind kind = guessed == KIND_COLOR && chip->color_groups ? guessed : KIND_FULL;
    image_draft(chip, set, &image);
    lut_decode(chip, kind, &image, &lut);
    timeline_decode(chip, kind, &lut, &timeline);
    struct figures figures = {0};
    double *value = figures.values;
    for (enum field field = 0; field <= FIELD_RATE; field++, value++) {
        const struct lut_setting setting = lut.settings[field];
        *value = !setting.given       ? NAN
                 : field < FIELD_RATE ? timeline.volts[field]
                                      : controller_rate_hz(chip, setting.code);
        figures.unlisted += setting.given && isnan(*value);
    }
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *each = &timeline.rows[row];
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            *value++ = each->counts ? (double)timeline_level_frames(each, level) : NAN;
        *value++ = chip->rate.per_group ? each->ms : NAN;
    }
    return figures;
}

unsigned figures_unlisted(const struct importer *importer, const struct write_set *set,
                          const struct controller *chip)
{
    return figures_of(importer, set, chip).unlisted;
}

const char *figures_differ(const struct importer *importer, const struct write_set *first,
                           const struct controller *a, const struct controller *b)
{
    const size_t count = first == importer->sets ? importer->set_count : 1;
    for (const struct write_set *set = first; a != b && set < first + count; set++) {
        const struct figures one = figures_of(importer, set, a);
        const struct figures other = figures_of(importer, set, b);
        for (size_t i = 0; i < COUNT_OF(one.values); i++)
            if (islessgreater(one.values[i], other.values[i]))
                return i < FIELD_RATE ? "voltages" : i == FIELD_RATE ? "frame rates" : "phases";
    }
    return NULL;
}
