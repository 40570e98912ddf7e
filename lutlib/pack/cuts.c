/* The frames at which it can pay to end one group and begin the next.
 *
 * Deep inside a stretch or a run one place is as good as another, unless a later repeat starts
 * there. So the cuts are the ends of runs near where the pattern changes, and the remainders:
 * places that leave just as much of a run or stretch as recurs further on. */
#include "lutlib/pack/cuts.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 64,
    FEW_CUTS = 64,
    SLACK_RUNS = 2, /* by which a stretch can outgrow a pair, when its neighbours happen to match */
};

void cuts_add(struct cuts *cuts, uint32_t frame)
{
    if (cuts->count == cuts->capacity) {
        cuts->capacity = cuts->capacity ? 2 * cuts->capacity : FIRST_CAPACITY;
        cuts->frames = memory_resize(cuts->frames, cuts->capacity, sizeof *cuts->frames);
    }
    cuts->frames[cuts->count++] = frame;
}

static void leave_of_run(struct cuts *cuts, const struct run *run, uint32_t frames)
{
    if (frames > 0 && frames < run->frames)
        cuts_add(cuts, run_end(run) - frames);
}

/* `later` may be the same place as `run`, one turn of a repeat further on. */
static void suggest_remainder(struct cuts *cuts, const struct packing *packing,
                              const struct run *run, const struct run *later)
{
    if (later->drive != run->drive || later[1].drive != run[1].drive)
        return;
    leave_of_run(cuts, run, later->frames);
    /* A body that ends as it starts: the later run is the end of one turn and the start of the
     * next, and the end is as long as in the pair before it, or as a phase can be. */
    if (later - 2 > run && later[-2].drive == run->drive)
        leave_of_run(cuts, run, later->frames - later[-2].frames);
    if (later->frames > packing->limits.max_frames) {
        leave_of_run(cuts, run, later->frames - packing->limits.max_frames);
        leave_of_run(cuts, run, packing->limits.max_frames);
    }
}

static void suggest_in_run(struct cuts *cuts, const struct packing *packing, const struct run *run)
{
    cuts_add(cuts, run_end(run));
    for (size_t ahead = 2; ahead <= GROUP_PHASES; ahead++)
        suggest_remainder(cuts, packing, run, run + ahead);
    for (size_t ahead = 1; ahead <= 2; ahead++) {
        const struct run *after = &packing->runs.at[run[ahead].stretch_end];
        for (const struct run *later = after - 1; later <= after + 1; later++)
            if (later > run + GROUP_PHASES)
                suggest_remainder(cuts, packing, run, later);
    }
}

/* Where the stretch's pair comes again, as the start of a body's next turn would, leaves that
 * many runs of the stretch. */
static void suggest_in_stretch(struct cuts *cuts, const struct runs *runs, uint32_t first,
                               uint32_t end)
{
    const struct run *pair = &runs->at[first];
    const struct run *last = &runs->at[end - 1];
    const uint32_t turn = pair[0].frames + pair[1].frames;
    uint32_t later = end - 1;
    for (size_t i = 0; i < STRETCHES_IN_BODY && later + 1 < runs->count; i++) {
        const struct run *run = &runs->at[later];
        uint32_t length = stretch_length(runs, run);
        if (runs_equal(run, pair) || runs_equal(run, pair + 1))
            for (uint32_t left = length - SLACK_RUNS; left <= length + SLACK_RUNS; left++)
                if (left < stretch_length(runs, pair))
                    cuts_add(cuts, run_end(last) - left / 2 * turn - left % 2 * last->frames);
        later = run->stretch_end - 1;
    }
}

void cuts_suggest(struct cuts *cuts, const struct packing *packing)
{
    const struct runs *runs = &packing->runs;
    uint32_t next = 0;
    for (uint32_t first = 0; next < runs->count; first = runs->at[first].stretch_end - 1) {
        uint32_t end = runs->at[first].stretch_end;
        for (; next < end; next++) {
            if (next >= first + GROUP_PHASES && next + GROUP_PHASES + 1 < end) {
                suggest_in_stretch(cuts, runs, first, end);
                next = end - GROUP_PHASES - 1;
            }
            suggest_in_run(cuts, packing, &runs->at[next]);
        }
    }
}

/* Cuts come as a few lists that are each nearly in order. This takes about linear time on those,
 * where qsort() would take most of the packer's time. */
static void sort_frames(uint32_t *frames, size_t count)
{
    if (count <= FEW_CUTS) {
        for (size_t i = 1; i < count; i++) {
            uint32_t frame = frames[i];
            size_t place = i;
            for (; place > 0 && frames[place - 1] > frame; place--)
                frames[place] = frames[place - 1];
            frames[place] = frame;
        }
        return;
    }
    size_t right = count / 2;
    sort_frames(frames, right);
    sort_frames(frames + right, count - right);
    size_t place = cuts_after(&(struct cuts){frames, right, 0}, frames[right]);
    const size_t size = (right - place) * sizeof *frames;
    uint32_t *const moved = memcpy(memory_resize(NULL, size, 1), frames + place, size);
    for (const uint32_t *left = moved; place < right; place++)
        frames[place] = right < count && frames[right] < *left ? frames[right++] : *left++;
    free(moved);
}

void cuts_sort(struct cuts *cuts)
{
    uint32_t *frames = cuts->frames;
    sort_frames(frames, cuts->count);
    size_t kept = 0;
    for (size_t i = 0; i < cuts->count; i++)
        if (kept == 0 || frames[i] != frames[kept - 1])
            frames[kept++] = frames[i];
    cuts->count = kept;
}

void cuts_mirror(struct cuts *cuts, uint32_t frames)
{
    for (size_t low = 0, high = cuts->count; low < high--; low++) {
        uint32_t kept = cuts->frames[low];
        cuts->frames[low] = frames - cuts->frames[high];
        cuts->frames[high] = frames - kept;
    }
}

size_t cuts_after(const struct cuts *cuts, uint32_t frame)
{
    size_t low = 0;
    for (size_t high = cuts->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (cuts->frames[middle] <= frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool cuts_have(const struct cuts *cuts, uint32_t frame)
{
    size_t after = cuts_after(cuts, frame);
    return after > 0 && cuts->frames[after - 1] == frame;
}

void cuts_free(struct cuts *cuts)
{
    free(cuts->frames);
    *cuts = (struct cuts){0};
}
