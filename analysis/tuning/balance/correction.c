/* The shortest drive that cancels a band's imbalance.
 *
 * Each row gets whole frames of the rail that opposes its impulse, and all rows run side by side.
 * b2w and w2b need only cancel each other, so they share one dose between them. */
#include "analysis/tuning/balance/correction.h"

#include <math.h>
#include <string.h>

/* Where one rail leaves too much, up to this many frames of each other rail may trim it. */
#define MAX_TRIM_FRAMES 8
#define MAX_DOSE_FRAMES 1e9

struct dose {
    uint32_t frames[LEVEL_COUNT];
};

struct rails {
    double frame_vs[LEVEL_COUNT]; /* one frame's impulse; 0 for a level that cannot be used */
    double tolerance_vs;
};

static uint32_t dose_frames(const struct dose *dose)
{
    return dose->frames[LEVEL_VSH1] + dose->frames[LEVEL_VSL] + dose->frames[LEVEL_VSH2];
}

static bool find_dose(const struct rails *rails, double impulse_vs, double allowed_vs,
                      struct dose *best)
{
    const enum level strong = impulse_vs > 0 ? LEVEL_VSL : LEVEL_VSH1;
    const enum level opposite = impulse_vs > 0 ? LEVEL_VSH1 : LEVEL_VSL;
    const double *frame_vs = rails->frame_vs;
    *best = (struct dose){0};
    if (frame_vs[strong] == 0 || fabs(impulse_vs / frame_vs[strong]) > MAX_DOSE_FRAMES)
        return fabs(impulse_vs) <= allowed_vs;
    double least_vs = INFINITY;
    for (uint32_t trim = 0; trim <= MAX_TRIM_FRAMES; trim++) {
        for (uint32_t low = 0; low <= trim && least_vs > allowed_vs + IMPULSE_SLACK_VS; low++) {
            const double trimmed_vs =
                impulse_vs + low * frame_vs[LEVEL_VSH2] + (trim - low) * frame_vs[opposite];
            /* At exactly half a frame, the shorter dose is as good. */
            const double frames =
                fmax(0, ceil(-trimmed_vs / frame_vs[strong] - 0.5 - IMPULSE_SLACK_VS));
            const double left_vs = fabs(trimmed_vs + frames * frame_vs[strong]);
            if (left_vs > least_vs - IMPULSE_SLACK_VS)
                continue;
            least_vs = left_vs;
            best->frames[strong] = (uint32_t)frames;
            best->frames[opposite] = trim - low;
            best->frames[LEVEL_VSH2] = low;
        }
    }
    return true;
}

static struct rails find_rails(const struct controller *controller, const struct band *band,
                               double tolerance_vs)
{
    struct rails rails = {.tolerance_vs = tolerance_vs};
    const double rate_hz =
        controller_rate_hz(controller, sequence_new_phase(controller, band, 0).rate_code);
    for (enum level level = LEVEL_VSH1; level <= LEVEL_VSH2; level++) {
        const double frame_vs = band->timeline.volts[level_field(level)] / rate_hz;
        /* Tables that do not drive VSH2 often leave it at a voltage that nobody chose. */
        const bool usable = level != LEVEL_VSH2 || timeline_uses_level(&band->timeline, level);
        rails.frame_vs[level] = usable && isfinite(frame_vs) ? frame_vs : 0;
    }
    return rails;
}

/* Whether b2w or w2b has one table or one <row> with another row, and so must get its dose. */
static bool has_tied_rows(const struct controller *controller, enum kind kind,
                          const struct band *band)
{
    const uint8_t *tables = controller->row_tables[kind];
    const struct item_list *lists = scope_with_sequence(band->scope)->rows;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        for (enum row other = 0; other < row; other++)
            if ((!controller_has_one_table(controller) && tables[row] &&
                 tables[row] == tables[other]) ||
                (lists[row].given && lists[row].position.element == lists[other].position.element))
                return true;
    return false;
}

/* A waveform that ignores the old colour should go on doing so, which costs no more time. */
static bool ignores_old_colour(const struct timeline *timeline)
{
    return timeline->rows[ROW_B2B].impulse_vs == timeline->rows[ROW_W2B].impulse_vs &&
           timeline->rows[ROW_W2W].impulse_vs == timeline->rows[ROW_B2W].impulse_vs;
}

/* The row that overshoots takes as much as fits in the time that is needed anyway. */
static bool share_dose(const struct rails *rails, const struct timeline *timeline,
                       struct dose doses[SOURCE_ROW_COUNT])
{
    const double to_white_vs = timeline->rows[ROW_B2W].impulse_vs;
    const double to_black_vs = timeline->rows[ROW_W2B].impulse_vs;
    const bool black_first = fabs(to_black_vs) > fabs(to_white_vs);
    struct dose *first = &doses[black_first ? ROW_W2B : ROW_B2W];
    struct dose *second = &doses[black_first ? ROW_B2W : ROW_W2B];
    if (!find_dose(rails, to_white_vs + to_black_vs, 2 * rails->tolerance_vs, second))
        return false;
    uint32_t room = (dose_frames(second) + 1) / 2;
    room = dose_frames(&doses[ROW_B2B]) > room ? dose_frames(&doses[ROW_B2B]) : room;
    room = dose_frames(&doses[ROW_W2W]) > room ? dose_frames(&doses[ROW_W2W]) : room;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        first->frames[level] = second->frames[level] < room ? second->frames[level] : room;
        second->frames[level] -= first->frames[level];
        room -= first->frames[level];
    }
    return true;
}

static enum level next_level(const struct dose *dose)
{
    enum level level = LEVEL_VSH2;
    while (level > LEVEL_VSS && dose->frames[level] == 0)
        level--;
    return level;
}

/* One timing for all rows: a phase lasts until some row has had all of one level. */
static void add_shared_phases(struct added_phase rest, struct dose doses[SOURCE_ROW_COUNT],
                              struct addition *addition)
{
    for (uint32_t left = rest.frames; left > 0;) {
        struct added_phase phase = rest;
        phase.frames = left;
        for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
            const enum level level = next_level(&doses[row]);
            phase.levels[row] = (uint8_t)level;
            if (level != LEVEL_VSS && doses[row].frames[level] < phase.frames)
                phase.frames = doses[row].frames[level];
        }
        for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
            doses[row].frames[phase.levels[row]] -= phase.levels[row] ? phase.frames : 0;
        addition->phases[addition->count++] = phase;
        left -= phase.frames;
    }
}

/* Each row waits for the slowest, so that the tables stay in step with VCOM and each other. */
static void add_row_phases(struct added_phase rest, const struct dose doses[SOURCE_ROW_COUNT],
                           struct addition *addition)
{
    for (enum row row = 0; row < ROW_COUNT; row++) {
        struct dose dose = row == ROW_VCOM ? (struct dose){0} : doses[row];
        dose.frames[LEVEL_VSS] = rest.frames - dose_frames(&dose);
        for (enum level level = LEVEL_COUNT; level-- > 0;) {
            struct added_phase phase = rest;
            phase.frames = dose.frames[level];
            phase.rows = 1U << row;
            phase.levels[row] = (uint8_t)level;
            if (phase.frames > 0)
                addition->phases[addition->count++] = phase;
        }
    }
}

bool correction_find(const struct controller *controller, enum kind kind, const struct band *band,
                     double tolerance_vs, struct addition *addition)
{
    const struct rails rails = find_rails(controller, band, tolerance_vs);
    const bool paired = kinds[kind].knows_old_colour && !has_tied_rows(controller, kind, band) &&
                        !ignores_old_colour(&band->timeline);
    struct dose doses[SOURCE_ROW_COUNT] = {0};
    *addition = (struct addition){.band = band};
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        const struct timeline_row *track = &band->timeline.rows[row];
        if (track->counts && !(paired && (row == ROW_B2W || row == ROW_W2B)) &&
            !find_dose(&rails, track->impulse_vs, tolerance_vs, &doses[row]))
            return false;
    }
    if (paired && !share_dose(&rails, &band->timeline, doses))
        return false;
    struct added_phase rest = sequence_new_phase(controller, band, 0);
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        rest.frames =
            dose_frames(&doses[row]) > rest.frames ? dose_frames(&doses[row]) : rest.frames;
    /* A single frame cannot fill both pairs of a group. */
    rest.frames += rest.frames == 1 && timeline_may_end_at_pair(controller);
    if (controller->layout->shared_timing || scope_with_sequence(band->scope)->shared.given)
        add_shared_phases(rest, doses, addition);
    else
        add_row_phases(rest, doses, addition);
    return true;
}
