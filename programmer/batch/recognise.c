#include "programmer/batch/recognise.h"

#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/store/stamp.h"

/* Units that the panel may be: how many, and the latest of them. */
struct suspects {
    size_t count;
    struct attempt unit; /* with its job, station and barcode, and no other text */
};

struct search {
    const struct sighting *sighting;
    struct arena *arena;
    struct unit_id id;
    struct suspects holders; /* have this very ID, whether or not the panel can be theirs */
    struct suspects exact;
    struct suspects partial;
    struct suspects scanned; /* those of the last two that have its barcode */
    bool has_double;         /* a failed burn is known to have left a panel with this very ID */
};

static void add(struct search *search, struct suspects *suspects, const struct attempt *unit)
{
    suspects->count++;
    suspects->unit = *unit;
    suspects->unit.job = arena_copy_text(search->arena, unit->job);
    suspects->unit.station = arena_copy_text(search->arena, unit->station);
    suspects->unit.barcode = unit->barcode ? arena_copy_text(search->arena, unit->barcode) : NULL;
}

/* How the panel stands against what that unit's burn was to leave. */
static void compare(const struct search *search, const struct attempt *unit, struct burn_plan *plan)
{
    struct burn_unit wanted = {.vcom_code = (uint8_t)unit->vcom_code};
    memcpy(wanted.user_id, unit->id.bytes, sizeof wanted.user_id);
    burn_plan_compare(&search->sighting->job->burn, search->sighting->held, &wanted, plan);
}

static bool is_ours(const struct search *search, const struct attempt *unit)
{
    return text_equal(unit->job, search->sighting->job->name);
}

static bool may_be_whole(const struct search *search, const struct attempt *unit)
{
    if (unit->outcome != OUTCOME_PASS || !is_ours(search, unit))
        return true;
    struct burn_plan plan;
    compare(search, unit, &plan);
    return !burn_plan_has_work(&plan);
}

static bool may_be_partial(const struct search *search, const struct attempt *unit)
{
    const struct controller *controller = search->sighting->job->burn.controller;
    if (unit->id.size != search->id.size ||
        !otp_can_become(controller, search->id.bytes, unit->id.bytes, unit->id.size))
        return false;
    if (unit->id_read.size)
        return id_equal(&unit->id_read, &search->id);
    /* The waveform is finished last, so a panel that has all of it has all of its ID. */
    struct burn_plan plan;
    compare(search, unit, &plan);
    return !unit->with_waveform || plan.regions[REGION_WAVEFORM].state != REGION_IDENTICAL;
}

static bool consider(void *context, const struct attempt *unit)
{
    struct search *search = context;
    const char *barcode = search->sighting->barcode;
    const bool is_exact = id_equal(&unit->id, &search->id);
    if (is_exact)
        add(search, &search->holders, unit);
    /* A unit that is burning is in another socket. */
    if (unit->outcome == OUTCOME_BURNING || unit->is_virtual != search->sighting->is_virtual ||
        !(is_exact ? may_be_whole : may_be_partial)(search, unit))
        return true;
    add(search, is_exact ? &search->exact : &search->partial, unit);
    search->has_double = search->has_double || (!is_exact && unit->id_read.size);
    if (barcode && unit->barcode && text_equal(barcode, unit->barcode))
        add(search, &search->scanned, unit);
    return true;
}

static struct recognition refuse(enum cause cause, const char *reason)
{
    return (struct recognition){.verdict = RECOGNISED_NOT, .cause = cause, .reason = reason};
}

static struct recognition accept(const struct search *search, const struct attempt *unit)
{
    if (!is_ours(search, unit))
        return refuse(CAUSE_NOT_BLANK, arena_printf(search->arena, "this is unit %s of job '%s'",
                                                    id_format(&unit->id).text, unit->job));
    const char *barcode = search->sighting->barcode;
    if (barcode && unit->barcode && !text_equal(barcode, unit->barcode))
        return refuse(CAUSE_BARCODE,
                      arena_printf(search->arena, "the panel reads as unit %s, whose barcode is %s",
                                   id_format(&unit->id).text, unit->barcode));
    const bool passed = unit->outcome == OUTCOME_PASS;
    return (struct recognition){
        .verdict = passed ? RECOGNISED_PASSED : RECOGNISED_UNFINISHED,
        .reason = arena_printf(search->arena, "%s at station %s on %s",
                               passed ? "it already passed" : "finished a burn that began",
                               unit->station, stamp_format(unit->time_ms).text),
        .unit = unit->unit,
        .latest_burn = unit->number,
        .id = unit->id,
        .vcom_code = unit->vcom_code,
    };
}

static const char *why_unknown(const struct search *search)
{
    const struct attempt *holder = &search->holders.unit;
    if (search->holders.count == 0)
        return "which this ledger never gave";
    if (holder->outcome == OUTCOME_BURNING)
        return "which another station is burning now";
    if (holder->is_virtual != search->sighting->is_virtual)
        return holder->is_virtual ? "which went to a virtual panel" : "which went to a real panel";
    return "but its other data does not match that unit";
}

/* Such as an ID of an earlier lot, which another store gave. */
static bool looks_whole(const struct search *search)
{
    const struct batch_job *job = search->sighting->job;
    struct id_template any_range = job->template;
    any_range.first = 0;
    any_range.last = COUNTER_MAX;
    return id_is_text(&search->id) ||
           (job->template_text && template_may_give(&any_range, &search->id));
}

static struct recognition ambiguous(const struct search *search, const char *others)
{
    return refuse(CAUSE_AMBIGUOUS, arena_printf(search->arena, "the ID reads %s, which could be %s",
                                                id_format(&search->id).text, others));
}

/* To finish a stranger would put the unit's ID on a second panel. */
static struct recognition decide_partial(const struct search *search)
{
    if (search->sighting->is_split)
        return ambiguous(search, "a half-burnt unit of another PC");
    if (!search->has_double && looks_whole(search))
        return ambiguous(search, "a half-burnt unit or a panel of another lot");
    return accept(search, &search->partial.unit);
}

static struct recognition accept_with_caution(const struct search *search)
{
    struct recognition passed = accept(search, &search->exact.unit);
    passed.is_doubtful = passed.verdict == RECOGNISED_PASSED;
    if (passed.is_doubtful)
        passed.reason =
            arena_printf(search->arena, "%s, but the panel could also be a half-burnt %s",
                         passed.reason, id_format(&search->partial.unit.id).text);
    return passed;
}

static struct recognition decide(const struct search *search)
{
    const size_t count = search->exact.count + search->partial.count;
    if (search->scanned.count == 1)
        return accept(search, &search->scanned.unit);
    if (count == 0)
        return refuse(CAUSE_NOT_BLANK,
                      arena_printf(search->arena, "the panel already has the ID %s, %s",
                                   id_format(&search->id).text, why_unknown(search)));
    if (count == 1)
        return search->exact.count ? accept(search, &search->exact.unit) : decide_partial(search);
    if (search->exact.count == 1 && search->exact.unit.outcome == OUTCOME_PASS &&
        !search->has_double)
        return accept_with_caution(search);
    return ambiguous(search, "more than one unit");
}

enum status recognise(struct ledger *ledger, struct arena *arena, const struct sighting *sighting,
                      struct recognition *recognition, struct diags *diags)
{
    const size_t size = sighting->job->burn.controller->otp->user_id_bytes;
    struct search search = {
        .sighting = sighting, .arena = arena, .id = id_from_bytes(sighting->held->user_id, size)};
    const struct ledger_query selection = {.what = SELECT_CANDIDATES, .id = search.id};
    const enum status status = ledger_read(ledger, &selection, consider, &search, diags);
    *recognition = decide(&search);
    return status;
}
