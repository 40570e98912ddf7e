/* Guesses the kind from what each row drives, and from the side registers. */

#include <string.h>

#include "lutlib/waveform/waveform.h"

/* Frames at each level, with all repeats. */
struct row_drive {
    uint64_t frames[LEVEL_COUNT];
};

static uint64_t driven(const struct row_drive *drive)
{
    return drive->frames[LEVEL_VSH1] + drive->frames[LEVEL_VSL];
}

static bool one_sided(const struct row_drive *drive)
{
    return drive->frames[LEVEL_VSH1] != drive->frames[LEVEL_VSL];
}

/* The last level that the row drives; VSS if none. */
static enum level last_drive(const struct timeline_row *row)
{
    enum level last = LEVEL_VSS;
    for (size_t g = 0; g < row->group_count; g++)
        for (unsigned p = 0; p < GROUP_PHASES; p++) {
            const struct timeline_phase *phase = &row->groups[g].phases[p];
            if (phase->frames > 0 && (phase->level == LEVEL_VSH1 || phase->level == LEVEL_VSL))
                last = phase->level;
        }
    return last;
}

static struct kind_guess guess_four_rows(const struct timeline *timeline,
                                         const struct row_drive *rows)
{
    const uint64_t unchanged = driven(&rows[ROW_B2B]) + driven(&rows[ROW_W2W]);
    const uint64_t changing = driven(&rows[ROW_B2W]) + driven(&rows[ROW_W2B]);
    if (2 * unchanged < changing)
        return (struct kind_guess){KIND_PARTIAL, "unchanged pixels get little or no drive"};
    const bool same_by_target =
        last_drive(&timeline->rows[ROW_B2B]) == last_drive(&timeline->rows[ROW_W2B]) &&
        last_drive(&timeline->rows[ROW_B2W]) == last_drive(&timeline->rows[ROW_W2W]);
    const bool two_colours =
        last_drive(&timeline->rows[ROW_B2B]) != last_drive(&timeline->rows[ROW_W2W]);
    const bool rows_in_pairs = memcmp(&rows[ROW_B2B], &rows[ROW_W2B], sizeof *rows) == 0 &&
                               memcmp(&rows[ROW_B2W], &rows[ROW_W2W], sizeof *rows) == 0;
    if (rows_in_pairs || (same_by_target && two_colours))
        return (struct kind_guess){KIND_FULL, "every pixel is driven to its new colour"};
    return (struct kind_guess){KIND_GRAY4, "the rows do not form a black pair and a white pair"};
}

struct kind_guess kind_guess(const struct controller *controller, const struct image *image)
{
    struct kind_guess selected = {KIND_COUNT, NULL};
    if (controller->family->selected_kind)
        selected = controller->family->selected_kind(controller, image);
    if (selected.reason)
        return selected;
    struct lut lut;
    struct timeline timeline;
    lut_decode(controller, KIND_PARTIAL, image, &lut);
    timeline_decode(controller, KIND_PARTIAL, &lut, &timeline);
    struct row_drive rows[SOURCE_ROW_COUNT];
    bool drives_red = false;
    for (unsigned row = 0; row < SOURCE_ROW_COUNT; row++) {
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            rows[row].frames[level] = timeline_level_frames(&timeline.rows[row], level);
        drives_red |= rows[row].frames[LEVEL_VSH2] > 0;
    }

    const bool has_two_tables = !controller_has_kind(controller, KIND_GRAY4);
    if (has_two_tables && one_sided(&rows[ROW_B2W]) && one_sided(&rows[ROW_W2B]))
        return (struct kind_guess){KIND_PARTIAL, "each table drives more one way than the other"};
    if (has_two_tables)
        return (struct kind_guess){KIND_FULL, "at least one table is DC balanced"};
    if (drives_red && selected.kind == KIND_COUNT && controller_has_kind(controller, KIND_COLOR))
        return (struct kind_guess){KIND_COLOR, "the table drives the red level"};
    return guess_four_rows(&timeline, rows);
}
