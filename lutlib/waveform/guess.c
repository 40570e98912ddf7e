/* Guesses the kind from what each row drives, and from the side registers. */
#include "lutlib/waveform/guess.h"

#include <string.h>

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

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct timeline *timeline, struct row_drive rows[SOURCE_ROW_COUNT])
{
    struct lut lut;
    lut_decode(controller, kind, image, &lut);
    timeline_decode(controller, kind, &lut, timeline);
    for (unsigned row = 0; row < SOURCE_ROW_COUNT; row++)
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            rows[row].frames[level] = timeline_level_frames(&timeline->rows[row], level);
}

bool rows_all_differ(const struct controller *controller, const struct image *image)
{
    struct timeline timeline;
    struct row_drive rows[SOURCE_ROW_COUNT];
    decode(controller, KIND_PARTIAL, image, &timeline, rows);
    for (unsigned row = 0; row < SOURCE_ROW_COUNT; row++)
        for (unsigned other = 0; other < row; other++)
            if (memcmp(&rows[row], &rows[other], sizeof *rows) == 0)
                return false;
    return true;
}

/* 2 where all source rows last equally long, 1 where each row at least starts with its first
 * group, else 0. In the wrong form, the rows are cut apart at the wrong places. */
static unsigned form_fit(const struct controller *controller, enum kind kind,
                         const struct image *image)
{
    struct timeline timeline;
    struct row_drive drives[SOURCE_ROW_COUNT];
    decode(controller, kind, image, &timeline, drives);
    bool are_equal = true;
    bool start_at_once = true;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *each = &timeline.rows[row];
        if (!controller->row_tables[kind][row] || (row == ROW_VCOM && each->frames == 0))
            continue;
        are_equal &= each->frames == timeline.frames;
        start_at_once &= each->group_count == 0 || each->groups[0].index == 0;
    }
    return are_equal ? 2 : start_at_once;
}

/* Whether a source row of three colours has bytes where the other form has none. */
static bool uses_longer_form(const struct controller *controller, const struct image *image)
{
    const size_t group_bytes = controller->layout->group_bytes;
    const uint8_t *black = image_data(image, controller->row_tables[KIND_COLOR][ROW_BLACK]) +
                           controller->row_offsets[KIND_COLOR][ROW_BLACK];
    return !bytes_are(black + controller->stored_groups * group_bytes,
                      (controller->color_groups - controller->stored_groups) * group_bytes, 0);
}

struct kind_guess form_guess(const struct controller *controller, const struct image *image)
{
    if (uses_longer_form(controller, image))
        return (struct kind_guess){KIND_COLOR, "it uses the groups that only three colours have"};
    if (controller->color_tables) {
        const bool has_colour_tables =
            !image_find(image, controller->row_tables[KIND_FULL][ROW_W2W]) &&
            image_find(image, controller->color_tables->address) &&
            image_find(image, controller->color_tables->address)->size ==
                controller->color_tables->size;
        return has_colour_tables
                   ? (struct kind_guess){KIND_COLOR, "it has the tables of three colours"}
                   : (struct kind_guess){KIND_FULL, NULL};
    }
    const unsigned as_colour = form_fit(controller, KIND_COLOR, image);
    const unsigned as_plain = form_fit(controller, KIND_PARTIAL, image);
    if (as_colour > as_plain)
        return (struct kind_guess){KIND_COLOR, "its rows line up in the form of three colours"};
    return (struct kind_guess){as_plain > as_colour ? KIND_FULL : KIND_COUNT, NULL};
}

struct kind_guess kind_guess(const struct controller *controller, const struct image *image)
{
    struct kind_guess selected = {KIND_COUNT, NULL};
    if (controller->family->selected_kind)
        selected = controller->family->selected_kind(controller, image);
    if (selected.kind == KIND_COUNT && controller->color_groups) {
        selected = form_guess(controller, image);
        /* Tables of the shorter length may still be for three colours, with zeros left off. */
        if (!selected.reason && controller->color_tables)
            selected.kind = KIND_COUNT;
    }
    if (selected.reason)
        return selected;
    struct timeline timeline;
    struct row_drive rows[SOURCE_ROW_COUNT];
    decode(controller, KIND_PARTIAL, image, &timeline, rows);
    bool drives_red = false;
    for (unsigned row = 0; row < SOURCE_ROW_COUNT; row++)
        drives_red |= rows[row].frames[LEVEL_VSH2] > 0;

    const bool has_two_tables = !controller->row_tables[KIND_PARTIAL][ROW_B2B];
    if (has_two_tables && one_sided(&rows[ROW_B2W]) && one_sided(&rows[ROW_W2B]))
        return (struct kind_guess){KIND_PARTIAL, "each table drives more one way than the other"};
    if (has_two_tables)
        return (struct kind_guess){KIND_FULL, "at least one table is DC balanced"};
    if (drives_red && selected.kind == KIND_COUNT && controller_has_kind(controller, KIND_COLOR))
        return (struct kind_guess){KIND_COLOR, "the table drives the red level"};
    const struct kind_guess guess = guess_four_rows(&timeline, rows);
    return controller_has_kind(controller, guess.kind)
               ? guess
               : (struct kind_guess){KIND_FULL, "unchanged pixels are driven too"};
}
