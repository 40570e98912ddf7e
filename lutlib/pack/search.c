/* The search for the fewest groups: breadth first, over the frames at which a group can end.
 *
 * Going as far as possible with each group is wrong, since the rest of a repeat is no repeat.
 * So from each place reached, a group is tried up to every cut in its reach, and up to the ends
 * that its own counts dictate. Such an end can also be dictated by the groups that follow, so
 * the search first runs backward, and the places that it reaches are cuts for the forward one.
 *
 * Limits: only the MAX_WIDTH furthest places of each round go on, and one run or stretch that
 * fills three groups or more is divided into full groups and two others, or as it was written.
 * Beyond these limits the table is still exact, but may have a group more than it needs. */
#include "lutlib/pack/search.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_WIDTH = 256,
    /* Factorising is the one slow step; see round_width(). */
    MAX_FACTORISINGS = 30000,
    NARROW_WIDTH = 4,
    FIRST_SLOTS = 64,
    /* A repeat may leave its last turns to the next group, whose body can start like them. */
    SPARE_TURNS = 2,
    /* What is left of a group, from any frame in it, fits in three: the rest of a pair, of the
     * body and of the repeat. So a place is useless if another was as far this many rounds ago. */
    USELESS_AFTER_ROUNDS = 3,
};

struct place_reached {
    uint32_t frame; /* 0 in a free slot */
    uint32_t from;
    uint8_t groups;
    uint8_t oddness;     /* how far the cuts up to here depart from what was written */
    uint8_t own_oddness; /* this cut's part of that */
};

struct search {
    const struct packing *packing;
    const struct cuts *cuts;
    const struct cuts *written;
    struct place_reached *slots; /* a hash table by frame */
    size_t slot_count;
    struct cuts reached; /* in order of rounds */
    struct place_reached origin;
    size_t factorisings;
};

static struct place_reached *find_slot(const struct search *search, uint32_t frame)
{
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    size_t slot = (size_t)(frame * golden_ratio >> 32);
    for (;; slot++) {
        struct place_reached *place = &search->slots[slot & (search->slot_count - 1)];
        if (place->frame == frame || place->frame == 0)
            return place;
    }
}

static void grow_slots(struct search *search)
{
    struct place_reached *old = search->slots;
    size_t old_count = search->slot_count;
    search->slot_count = old_count ? 4 * old_count : FIRST_SLOTS;
    search->slots = memory_new(search->slot_count, sizeof *old);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].frame)
            *find_slot(search, old[i].frame) = old[i];
    free(old);
}

static uint8_t cut_oddness(const struct search *search, uint32_t frame)
{
    if (!search->written || cuts_have(search->written, frame))
        return 0;
    return runs_locate(&search->packing->runs, frame).run->start == frame ? 1 : 2;
}

/* Whether a group from the origin to `frame` would be the best way there so far. */
static bool is_wanted(const struct search *search, uint32_t frame)
{
    const struct place_reached *known = find_slot(search, frame);
    if (frame <= search->origin.frame)
        return false;
    return known->frame == 0 || (known->groups > search->origin.groups &&
                                 known->oddness > search->origin.oddness + known->own_oddness);
}

/* One group is known to run from the origin to `frame`. */
static void arrive(struct search *search, uint32_t frame)
{
    if (!is_wanted(search, frame))
        return;
    struct place_reached *place = find_slot(search, frame);
    if (place->frame == 0) {
        cuts_add(&search->reached, frame);
        *place = (struct place_reached){frame, .own_oddness = cut_oddness(search, frame)};
    }
    place->from = search->origin.frame;
    place->groups = (uint8_t)(search->origin.groups + 1);
    place->oddness = (uint8_t)(search->origin.oddness + place->own_oddness);
    if (2 * search->reached.count > search->slot_count)
        grow_slots(search);
}

/* Groups within `total` alike units, of `unit` frames each, that start at the origin. */
static void try_counts(struct search *search, const struct count_limits *limits, uint32_t unit,
                       uint32_t total)
{
    const struct cuts *cuts = search->cuts;
    uint32_t start = search->origin.frame;
    uint32_t last = start + unit * (uint32_t)smaller(total, counts_most(limits));
    struct counts counts;
    for (size_t i = cuts_after(cuts, start); i < cuts->count && cuts->frames[i] <= last; i++) {
        uint32_t frames = cuts->frames[i] - start;
        if (frames % unit != 0 || !is_wanted(search, cuts->frames[i]))
            continue;
        search->factorisings++;
        if (counts_fit(limits, frames / unit, &counts))
            arrive(search, cuts->frames[i]);
    }
    uint32_t most = counts_round_down(limits, total);
    arrive(search, start + unit * most);
    if (most < total)
        arrive(search, start + unit * counts_split(limits, total));
}

static void try_body(struct search *search, struct cursor start, const struct pair_ends *middles,
                     uint32_t end)
{
    struct shape shape;
    if (is_wanted(search, end) &&
        shape_fit_body(search->packing, start, middles, end - start.frame, &shape))
        arrive(search, end);
}

/* Groups that run once. Gives a frame beyond which no body ends. */
static uint32_t try_bodies(struct search *search, struct cursor start,
                           const struct pair_ends *middles)
{
    const struct packing *packing = search->packing;
    const struct cuts *cuts = search->cuts;
    uint32_t reach = 0;
    for (size_t i = 0; i < middles->count; i++) {
        struct cursor middle = middles->at[i];
        const uint32_t ends[] = {middle.frame, middle.frame + shape_plain_reach(packing, middle),
                                 middle.frame + shape_repeat_reach(packing, middle)};
        for (size_t j = 0; j < COUNT_OF(ends); j++) {
            try_body(search, start, middles, ends[j]);
            reach = ends[j] > reach ? ends[j] : reach;
        }
    }
    /* A long run may go further by lending frames to the other pair. */
    reach = run_end(start.run + 1) > reach ? run_end(start.run + 1) : reach;
    for (size_t i = cuts_after(cuts, start.frame); i < cuts->count && cuts->frames[i] <= reach; i++)
        try_body(search, start, middles, cuts->frames[i]);
    return reach;
}

/* The body whose second turn starts in the run `again`. */
static void try_repeat(struct search *search, struct cursor start, const struct pair_ends *middles,
                       const struct run *again)
{
    const struct packing *packing = search->packing;
    if (again->drive != start.run->drive || again->frames < cursor_left(start) ||
        again[1].drive != start.run[1].drive)
        return;
    struct cursor second = {again, run_end(again) - cursor_left(start)};
    uint32_t body = second.frame - start.frame;
    uint64_t most = (uint64_t)body * (packing->limits.max_times - 1);
    struct shape shape;
    if (runs_match(&packing->runs, start, second, body) < body ||
        !shape_fit_body(packing, start, middles, body, &shape))
        return;
    uint32_t turns = 1 + runs_match(&packing->runs, start, second, most) / body;
    for (uint32_t spare = 0; spare <= SPARE_TURNS && spare < turns; spare++)
        arrive(search, start.frame + (turns - spare) * body);
}

static void try_groups(struct search *search)
{
    const struct packing *packing = search->packing;
    struct cursor start = runs_locate(&packing->runs, search->origin.frame);
    struct pair_ends middles;
    shape_find_middles(packing, start, &middles);
    uint32_t reach = try_bodies(search, start, &middles);

    const struct runs *runs = &packing->runs;
    for (const struct run *again = start.run + 2; again->start <= reach && again->frames; again++) {
        try_repeat(search, start, &middles, again);
        /* A body that ends deep inside a stretch repeats only if it is all that stretch. */
        if (again->index >= start.run->index + GROUP_PHASES &&
            stretch_length(runs, again) > GROUP_PHASES &&
            again[-GROUP_PHASES].stretch_end == again->stretch_end)
            again = &runs->at[again->stretch_end - GROUP_PHASES];
    }
    uint32_t turns = shape_pair_turns(packing, start);
    if (turns > 2) {
        struct count_limits limits = shape_turn_limits(packing, start.run);
        try_counts(search, &limits, cursor_left(start) + start.run[1].frames, turns);
    }
    if (cursor_left(start) > 2 * packing->limits.max_frames) {
        struct count_limits limits = shape_frame_limits(packing, start.run);
        try_counts(search, &limits, 1, cursor_left(start));
    }
}

static void try_last_group(struct search *search)
{
    const struct runs *runs = &search->packing->runs;
    uint32_t start = search->origin.frame;
    struct shape shape;
    if (is_wanted(search, runs->frames) &&
        shape_fit(search->packing, runs_locate(runs, start), runs->frames - start, &shape))
        arrive(search, runs->frames);
}

static bool has_ended(const struct search *search)
{
    return find_slot(search, search->packing->runs.frames)->frame != 0;
}

/* With SR nearly every count factorises, so few places need go on. Without it all may matter, but
 * only while the table can still fit. */
static size_t round_width(const struct search *search, size_t used)
{
    const struct group_limits *limits = &search->packing->limits;
    const bool may_narrow = limits->max_pair_times > 1 || used >= limits->groups;
    return may_narrow && search->factorisings > MAX_FACTORISINGS ? NARROW_WIDTH : MAX_WIDTH;
}

static void run_rounds(struct search *search, size_t max_groups)
{
    uint32_t furthest[PACK_MAX_GROUPS] = {0}; /* by groups used */
    grow_slots(search);
    (max_groups == 1 ? try_last_group : try_groups)(search);
    size_t first = 0;
    for (size_t used = 1; used < max_groups && !has_ended(search); used++) {
        struct cuts round = {search->reached.frames + first, search->reached.count - first, 0};
        if (round.count == 0)
            break;
        cuts_sort(&round);
        furthest[used] = round.frames[round.count - 1];
        uint32_t useless = used > USELESS_AFTER_ROUNDS ? furthest[used - USELESS_AFTER_ROUNDS] : 0;
        first = search->reached.count;
        for (size_t i = 1; i <= round.count; i++) {
            uint32_t frame = search->reached.frames[first - i];
            if (frame < useless || i > round_width(search, used))
                break;
            search->origin = *find_slot(search, frame);
            arena_free(search->packing->runs.spelt);
            (used + 1 == max_groups || has_ended(search) ? try_last_group : try_groups)(search);
        }
    }
}

static void search_free(struct search *search)
{
    free(search->slots);
    cuts_free(&search->reached);
}

/* Gives the most groups that the forward search need try. */
static size_t add_backward_cuts(struct packing *packing, struct cuts *cuts, size_t max_groups)
{
    uint32_t frames = packing->runs.frames;
    runs_reverse(&packing->runs);
    cuts_mirror(cuts, frames);
    cuts_add(cuts, frames);
    cuts_suggest(cuts, packing);
    cuts_sort(cuts);
    struct search search = {.packing = packing, .cuts = cuts};
    run_rounds(&search, max_groups);
    for (size_t i = 0; i < search.reached.count; i++)
        cuts_add(cuts, search.reached.frames[i]);
    size_t groups = has_ended(&search) ? find_slot(&search, frames)->groups : max_groups;
    search_free(&search);
    cuts_mirror(cuts, frames);
    cuts_sort(cuts);
    runs_reverse(&packing->runs);
    return groups;
}

size_t search_groups(struct packing *packing, const struct cuts *written, size_t max_groups,
                     uint32_t ends[PACK_MAX_GROUPS])
{
    struct cuts cuts = {0};
    if (max_groups > 1) {
        cuts_suggest(&cuts, packing);
        for (size_t i = 0; i < written->count; i++)
            cuts_add(&cuts, written->frames[i]);
        max_groups = add_backward_cuts(packing, &cuts, max_groups);
    }
    struct search search = {.packing = packing, .cuts = &cuts, .written = written};
    run_rounds(&search, max_groups);
    const struct place_reached *place = find_slot(&search, packing->runs.frames);
    size_t count = place->groups;
    for (size_t i = count; i-- > 0; place = find_slot(&search, place->from))
        ends[i] = place->frame;
    search_free(&search);
    cuts_free(&cuts);
    return count;
}
