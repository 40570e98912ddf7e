#include "programmer/batch/station.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/fatal.h"
#include "lutlib/base/number.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/recognise.h"

/* Long enough for a connector to be pushed home. */
#define POLL_MS 100
#define STEADY_POLLS 5
/* The clocks of two PCs may differ a little, and a time server may set one back. */
#define CLOCK_SLACK_MS 3600000
/* The start of 2025, before lutc existed. A job too may have been made on a clock that was unset.
 */
#define EARLIEST_TIME_MS 1735689600000

struct cycle {
    struct station *station;
    struct arena *arena;
    struct attempt *attempt;
    struct diags trouble; /* with the panel, as opposed to the line */
    struct preflight found;
    struct burn_unit unit;
    struct burn_plan plan;
    struct id_claim claim;
    bool has_sensed;
};

enum status station_check_clock(const struct station *station, int64_t now_ms, struct diags *diags)
{
    const struct stamp_text now = stamp_format_local(now_ms);
    if (now_ms < EARLIEST_TIME_MS)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "this PC's clock says %s, which cannot be right" REMEDY "set the clock",
                         now.text);
    if (station->confirmed_date && stamp_is_on(now_ms, station->confirmed_date))
        return STATUS_OK;
    int64_t latest_ms = 0;
    const enum status status = ledger_latest_time(station->ledger, &latest_ms, diags);
    if (status != STATUS_OK || now_ms + CLOCK_SLACK_MS >= latest_ms)
        return status;
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "this PC's clock says %s, but job '%s' has a record from %s" REMEDY
                     "set the clock. If the record's time is the wrong one, give today's date with "
                     "--confirm-date YYYY-MM-DD",
                     now.text, station->job->name, stamp_format_local(latest_ms).text);
}

enum status station_check(const struct station *station, struct diags *diags)
{
    const char *date = station->confirmed_date;
    if (date && !stamp_is_on(stamp_now_ms(), date))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--confirm-date '%s' does not match this PC's clock, which says %s" REMEDY
                         "give today's date as YYYY-MM-DD, or set the clock",
                         date, stamp_format_local(stamp_now_ms()).text);
    const enum status status =
        template_check_station(&station->job->template, station->name, diags);
    return status == STATUS_OK ? station_check_clock(station, stamp_now_ms(), diags) : status;
}

enum status station_check_running(const struct station *station, struct diags *diags)
{
    const enum status worst =
        station->worst_in_a_row != STATUS_OK ? station->worst_in_a_row : STATUS_NO;
    if (station->loading == LOADING_WRONG)
        return diag_fail(
            diags, worst, NOWHERE,
            "the line stopped because the chip does not load the burnt waveform from OTP" REMEDY
            "burn no more of this job, and ask the vendor for the burn procedure");
    if (station->failures_in_a_row > 0 && bus_is_lost(station->bus))
        return diag_fail(diags, worst, NOWHERE,
                         "the line stopped because the adapter no longer answers" REMEDY
                         "check its cable");
    if (station->failures_in_a_row >= station->job->stop_after)
        return diag_fail(diags, worst, NOWHERE,
                         "the line stopped after %" PRId64 " failure%s in a row" REMEDY
                         "check the fixture and the panels before you restart",
                         station->failures_in_a_row,
                         number_plural((uint64_t)station->failures_in_a_row));
    return STATUS_OK;
}

enum status station_start(struct station *station, struct diags *diags)
{
    const enum status status = station_check(station, diags);
    if (status != STATUS_OK)
        return status;
    return ledger_start_run(station->ledger, station->name, station->operator_name,
                            bus_is_virtual(station->bus), diags);
}

static void conclude(struct cycle *cycle, enum outcome outcome, enum cause cause,
                     const char *reason)
{
    cycle->attempt->outcome = outcome;
    cycle->attempt->cause = cause;
    cycle->attempt->reason = reason;
}

static bool is_concluded(const struct cycle *cycle)
{
    return cycle->attempt->outcome != OUTCOME_BURNING;
}

/* Fails the panel with what the burn engine found. Its remedies are for a bench, not a line. */
static void fail(struct cycle *cycle, enum cause cause)
{
    struct buffer reason = {0};
    for (size_t i = 0; i < cycle->trouble.count; i++) {
        if (cycle->trouble.items[i].severity != SEVERITY_ERROR && cause != CAUSE_BURN)
            continue;
        BUFFER_JOIN(&reason, reason.size ? "; " : "", cycle->trouble.items[i].problem);
    }
    conclude(cycle, OUTCOME_FAIL, cause, arena_copy_text(cycle->arena, buffer_text(&reason)));
    buffer_free(&reason);
}

static void note_vcom(struct cycle *cycle, uint8_t code)
{
    cycle->attempt->vcom_code = cycle->unit.vcom_code = code;
    cycle->attempt->vcom_v = panel_vcom_volts(cycle->station->job->burn.controller, code);
}

static struct unit_id held_id(const struct cycle *cycle, const struct otp_contents *contents)
{
    return id_from_bytes(contents->user_id,
                         cycle->station->job->burn.controller->otp->user_id_bytes);
}

static void preflight(struct cycle *cycle)
{
    const struct station *station = cycle->station;
    const enum status status =
        burn_preflight(&station->job->burn, station->bus, &cycle->found, &cycle->trouble);
    if (status != STATUS_OK) {
        fail(cycle, status == STATUS_NO ? CAUSE_WRONG_CHIP : CAUSE_CONTACT);
        return;
    }
    cycle->attempt->temperature_c = cycle->found.temperature_c;
    cycle->attempt->id_read = held_id(cycle, &cycle->found.held);
}

static void sense(struct cycle *cycle)
{
    const struct station *station = cycle->station;
    uint8_t code = 0;
    const enum status status =
        burn_sense(&station->job->burn, station->bus, &cycle->found, &code, &cycle->trouble);
    cycle->has_sensed = true;
    if (status != STATUS_OK && status != STATUS_NO) {
        fail(cycle, CAUSE_CONTACT);
        return;
    }
    note_vcom(cycle, code);
    if (status == STATUS_NO)
        conclude(cycle, OUTCOME_FAIL, CAUSE_VCOM,
                 arena_printf(cycle->arena,
                              "the sensed VCOM, %s V (code 0x%02X), is outside the job's window",
                              number_format(cycle->attempt->vcom_v, 3).text, code));
}

/* One barcode never passes on two units. A panel that fails for it is nobody's unit, so that the
 * barcode is not tied to a second one. */
static enum status check_barcode(struct cycle *cycle, struct diags *diags)
{
    struct attempt *attempt = cycle->attempt;
    struct rival rival;
    const enum status status = ledger_find_rival(cycle->station->ledger, attempt, &rival, diags);
    if (!rival.id.size)
        return status;
    const char *panel = attempt->unit
                            ? arena_printf(cycle->arena, "unit %s", id_format(&attempt->id).text)
                            : "blank";
    conclude(cycle, OUTCOME_FAIL, CAUSE_BARCODE,
             arena_printf(cycle->arena, "this panel is %s, but its barcode is that of %s, which %s",
                          panel, id_format(&rival.id).text,
                          rival.has_passed ? "passed" : "another station is burning now"));
    attempt->unit = 0;
    return status;
}

/* A burn can be cut short before any bit of its ID takes, but it gets no further than that. */
static bool may_be_just_begun(struct cycle *cycle)
{
    unsigned bank = 0;
    burn_plan_compare(&cycle->station->job->burn, &cycle->found.held, &cycle->unit, &cycle->plan);
    return !otp_bank_in_use(&cycle->found.held.image, &bank) &&
           cycle->plan.regions[REGION_VCOM].state != REGION_PARTIAL;
}

/* A blank panel cannot show that it is one in doubt, so it always gets a new ID. */
static enum status choose_new_id(struct cycle *cycle, const struct supply *supply,
                                 struct diags *diags)
{
    const struct station *station = cycle->station;
    const struct batch_job *job = station->job;
    struct attempt *attempt = cycle->attempt;
    if (supply->left == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "job '%s' has no IDs left for a blank panel" REMEDY "make a new job",
                         job->name);
    const enum status status = check_barcode(cycle, diags);
    if (status != STATUS_OK || is_concluded(cycle))
        return status;
    if (job->burn.vcom == VCOM_SENSED && !cycle->has_sensed)
        sense(cycle);
    const time_t now = (time_t)(attempt->time_ms / 1000);
    struct tm today = {0};
    localtime_r(&now, &today);
    attempt->id = job->template_text ? template_render(&job->template, supply->next_position,
                                                       &today, station->name)
                                     : supply->next_listed;
    cycle->claim.position = supply->next_position;
    cycle->unit.own_unfinished = supply->has_unfinished && may_be_just_begun(cycle);
    return STATUS_OK;
}

static enum status choose_known_id(struct cycle *cycle, const struct supply *supply,
                                   struct diags *diags)
{
    struct attempt *attempt = cycle->attempt;
    const struct sighting sighting = {cycle->station->job, &cycle->found.held, attempt->barcode,
                                      attempt->is_virtual, supply->is_split};
    struct recognition known;
    const enum status status =
        recognise(cycle->station->ledger, cycle->arena, &sighting, &known, diags);
    attempt->unit = known.unit;
    attempt->id = known.id;
    attempt->reason = known.reason;
    attempt->set_aside = known.is_doubtful;
    cycle->claim.latest_burn = known.latest_burn;
    cycle->unit.own_unfinished = true;
    if (known.unit && known.vcom_code != NO_VCOM_CODE)
        note_vcom(cycle, (uint8_t)known.vcom_code);
    if (known.verdict == RECOGNISED_NOT)
        conclude(cycle, OUTCOME_FAIL, known.cause, known.reason);
    if (known.verdict == RECOGNISED_PASSED)
        conclude(cycle, OUTCOME_ALREADY_PASSED, CAUSE_NONE, known.reason);
    return status == STATUS_OK && known.unit ? check_barcode(cycle, diags) : status;
}

/* The job's own, or the waveform's where all of its bands agree. */
static void note_fixed_vcom(struct cycle *cycle)
{
    const struct burn_job *job = &cycle->station->job->burn;
    uint8_t codes[OTP_MAX_ENTRIES];
    size_t count = job->vcom == VCOM_KEEP && job->has_image ? otp_vcom_read(&job->image, codes) : 0;
    while (count > 1 && codes[count - 1] == codes[0])
        count--;
    if (job->vcom == VCOM_GIVEN || count == 1)
        note_vcom(cycle, count ? codes[0] : job->vcom_code);
}

static void plan(struct cycle *cycle)
{
    const struct burn_job *job = &cycle->station->job->burn;
    struct attempt *attempt = cycle->attempt;
    memcpy(cycle->unit.user_id, attempt->id.bytes, sizeof cycle->unit.user_id);
    diags_free(&cycle->trouble);
    if (burn_plan(job, &cycle->found.held, &cycle->unit, &cycle->plan, &cycle->trouble) !=
        STATUS_OK) {
        fail(cycle, CAUSE_NOT_BLANK);
        return;
    }
    const enum region_state waveform = cycle->plan.regions[REGION_WAVEFORM].state;
    attempt->with_waveform = waveform == REGION_BLANK || waveform == REGION_PARTIAL;
    note_fixed_vcom(cycle);
    struct buffer bytes = {0};
    burn_plan_bytes(&cycle->plan, &bytes);
    attempt->burn_sha256 = arena_copy_text(cycle->arena, sha256_of(bytes.data, bytes.size).text);
    buffer_free(&bytes);
}

/* Settles the ID and the plan, and commits them; again, if another station was first. */
static enum status reserve(struct cycle *cycle, struct diags *diags)
{
    const struct station *station = cycle->station;
    const struct unit_id *held = &cycle->attempt->id_read;
    const bool is_blank = otp_is_blank(station->job->burn.controller, held->bytes, held->size);
    enum status status;
    do {
        struct supply supply;
        cycle->attempt->burn_sha256 = NULL;
        status = ledger_supply(station->ledger, &supply, diags);
        if (status == STATUS_OK)
            status = (is_blank ? choose_new_id : choose_known_id)(cycle, &supply, diags);
        if (status == STATUS_OK && !is_concluded(cycle))
            plan(cycle);
        if (status == STATUS_OK && !is_concluded(cycle))
            status = burn_check_bus(&cycle->plan, station->bus, diags);
        if (status != STATUS_OK || is_concluded(cycle) || bus_cancelled(station->bus))
            return status;
        status = ledger_begin_burn(station->ledger, cycle->attempt, &cycle->claim, diags);
    } while (status == STATUS_OK && cycle->claim.lost);
    return status;
}

/* Once, since the panels of a lot are alike. */
static void pass_on_plan_warnings(struct cycle *cycle, struct diags *diags)
{
    for (size_t i = 0; i < cycle->trouble.count && !cycle->station->has_warned; i++)
        diag_warn(diags, NOWHERE, "%s" REMEDY "call the engineer before you continue",
                  cycle->trouble.items[i].problem);
    cycle->station->has_warned |= cycle->trouble.count > 0;
}

static void burn(struct cycle *cycle, struct diags *diags)
{
    struct bus *bus = cycle->station->bus;
    struct burn_outcome outcome = {0};
    pass_on_plan_warnings(cycle, diags);
    diags_free(&cycle->trouble);
    const enum status status = burn_run(&cycle->plan, bus, &outcome, &cycle->trouble);
    cycle->station->loading = outcome.loading;
    cycle->attempt->set_aside = outcome.loading == LOADING_WRONG;
    if (outcome.has_after)
        cycle->attempt->id_read = held_id(cycle, &outcome.after);
    else if (outcome.began)
        cycle->attempt->id_read = (struct unit_id){0};
    if (status == STATUS_OK)
        cycle->attempt->outcome = OUTCOME_PASS;
    else if (status == STATUS_BURN_FAILED)
        fail(cycle, CAUSE_BURN);
    else
        fail(cycle, bus_cancelled(bus) ? CAUSE_STOPPED : CAUSE_CONTACT);
}

static void count(struct station *station, const struct attempt *attempt)
{
    station->counts[attempt->outcome]++;
    if (attempt->outcome == OUTCOME_PASS) {
        station->failures_in_a_row = 0;
        station->worst_in_a_row = STATUS_OK;
    } else if (attempt->outcome == OUTCOME_FAIL) {
        const enum status status = attempt->cause == CAUSE_BURN      ? STATUS_BURN_FAILED
                                   : attempt->cause == CAUSE_CONTACT ? STATUS_DEVICE
                                                                     : STATUS_NO;
        station->failures_in_a_row++;
        if (status > station->worst_in_a_row)
            station->worst_in_a_row = status;
    }
}

static enum status record(struct station *station, struct attempt *attempt, struct diags *diags)
{
    if (!attempt->unit)
        attempt->id = (struct unit_id){0};
    const enum status status = ledger_finish(station->ledger, attempt, diags);
    if (status != STATUS_OK && attempt->number) {
        /* No PASS is shown that the ledger does not hold. */
        attempt->outcome = OUTCOME_IN_DOUBT;
        attempt->cause = CAUSE_NONE;
        attempt->reason = "the result could not be recorded";
    }
    if (attempt->number)
        count(station, attempt);
    return status;
}

enum status station_process(struct station *station, struct arena *arena, const char *barcode,
                            struct attempt *attempt, struct diags *diags)
{
    *attempt = (struct attempt){
        .job = station->job->name,
        .station = station->name,
        .operator_name = station->operator_name,
        .adapter = arena_copy_text(arena, bus_identity(station->bus)),
        .is_virtual = bus_is_virtual(station->bus),
        .chip_assumed = station->job->burn.assume_chip,
        .time_ms = stamp_now_ms(),
        .barcode = barcode,
        .temperature_c = NAN,
        .vcom_code = NO_VCOM_CODE,
        .vcom_v = NAN,
        .outcome = OUTCOME_BURNING,
    };
    enum status allowed = station_check_running(station, diags);
    if (allowed == STATUS_OK)
        allowed = station_check_clock(station, attempt->time_ms, diags);
    if (allowed != STATUS_OK)
        return allowed;
    struct cycle *cycle = arena_new(arena, 1, sizeof *cycle);
    *cycle = (struct cycle){.station = station, .arena = arena, .attempt = attempt};
    const double start_ms = bus_clock_ms(station->bus);
    preflight(cycle);
    const enum status status = is_concluded(cycle) ? STATUS_OK : reserve(cycle, diags);
    if (attempt->number && status == STATUS_OK)
        burn(cycle, diags);
    else if (attempt->number)
        conclude(cycle, OUTCOME_FAIL, CAUSE_STOPPED, "the disk is full, so nothing was burnt");
    diags_free(&cycle->trouble);
    attempt->cycle_ms = round(bus_clock_ms(station->bus) - start_ms);
    /* A panel that the line stopped short of is no failure, and nothing was done to it. */
    if (!attempt->number && (status != STATUS_OK || bus_cancelled(station->bus)))
        return status;
    const enum status recorded = record(station, attempt, diags);
    fatal_set_burning(false);
    return status != STATUS_OK ? status : recorded;
}

enum status station_await(struct station *station, bool present, struct diags *diags)
{
    struct diags trouble = {0};
    enum status status = STATUS_OK;
    for (int steady = 0; steady < STEADY_POLLS && status == STATUS_OK;) {
        bool is_present = false;
        nanosleep(&(struct timespec){.tv_nsec = POLL_MS * 1000000L}, NULL);
        status = panel_is_present(station->bus, &is_present, &trouble);
        steady = is_present == present ? steady + 1 : 0;
    }
    if (bus_cancelled(station->bus))
        status = STATUS_OK;
    else
        diags_append(diags, &trouble);
    diags_free(&trouble);
    return status;
}
