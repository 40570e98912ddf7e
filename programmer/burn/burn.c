/* The burn itself. It goes in passes, and what activates the data is burnt only once the rest
 * has been read back. After any failure the panel is read again, to say what it really holds. */
#include "programmer/burn/burn.h"

#include <string.h>

#include "lutlib/base/fatal.h"
#include "programmer/otp/runner.h"

#define AFTERMATH_TRIES 2

struct burner {
    const struct burn_plan *plan;
    struct panel panel;
    struct procedure_run run;
    struct burn_outcome *outcome;
    struct diags diags; /* kept apart, since trouble that does no harm becomes a warning */
};

static enum status run_procedure(struct burner *burner, enum procedure_operation operation)
{
    return procedure_run(&burner->panel, &burner->plan->job->procedures.of[operation], &burner->run,
                         &burner->diags);
}

static enum status read_back(struct burner *burner, bool with_area, struct diags *diags)
{
    return otp_contents_read(&burner->panel, &burner->plan->job->procedures, with_area,
                             &burner->outcome->after, diags);
}

static enum status reset(struct burner *burner)
{
    return panel_family(burner->panel.controller)->wake(&burner->panel, &burner->diags);
}

/* The reset brings back what OTP holds, in place of anything staged. A mismatch needs no message
 * here: the aftermath spells it out. */
static enum status verify(struct burner *burner, const struct otp_contents *expected)
{
    enum status status = reset(burner);
    if (status == STATUS_OK)
        status = read_back(burner, expected->known_bytes > 0, &burner->diags);
    if (status == STATUS_OK && !otp_contents_equal(expected, &burner->outcome->after))
        return STATUS_BURN_FAILED;
    return status;
}

/* The cells first, the User ID foremost, so that a half-burnt panel can be recognised. */
static enum status burn_cells_then_area(struct burner *burner)
{
    const struct burn_plan *plan = burner->plan;
    burner->run = (struct procedure_run){
        .payloads =
            {
                [PAYLOAD_IMAGE] = plan->wanted.image.bytes,
                [PAYLOAD_OPTIONS] = plan->wanted.image.options,
                [PAYLOAD_USER_ID] = plan->wanted.user_id,
                [PAYLOAD_VCOM] = &plan->wanted.vcom_code,
            },
        .old_payloads =
            {
                [PAYLOAD_OPTIONS] = plan->held.image.options,
                [PAYLOAD_USER_ID] = plan->held.user_id,
                [PAYLOAD_VCOM] = &plan->held.vcom_code,
            },
    };
    enum status status = reset(burner);
    if (status == STATUS_OK && burn_plan_runs(plan, PROCEDURE_USER_ID))
        status = run_procedure(burner, PROCEDURE_USER_ID);
    if (status == STATUS_OK && burn_plan_runs(plan, PROCEDURE_VCOM))
        status = run_procedure(burner, PROCEDURE_VCOM);
    if (status != STATUS_OK || !burn_plan_runs(plan, PROCEDURE_WAVEFORM))
        return status;
    if (burner->run.burn_began) {
        struct otp_contents cells = plan->wanted;
        cells.known_bytes = 0;
        status = verify(burner, &cells);
    }
    return status == STATUS_OK ? run_procedure(burner, PROCEDURE_WAVEFORM) : status;
}

/* Sends the whole OTP, blank wherever nothing is to change. */
static enum status burn_difference(struct burner *burner, const struct otp_image *from,
                                   const struct otp_image *to)
{
    const struct otp_map *map = to->controller->otp;
    uint8_t staged[OTP_MAX_BYTES];
    for (size_t i = 0; i < to->size; i++)
        staged[i] =
            from->bytes[i] == to->bytes[i] || otp_is_makers(map, i) ? map->blank : to->bytes[i];
    if (otp_is_blank(to->controller, staged, to->size))
        return STATUS_OK;
    burner->run.payloads[PAYLOAD_IMAGE] = staged;
    const enum status status = run_procedure(burner, PROCEDURE_WAVEFORM);
    burner->run.payloads[PAYLOAD_IMAGE] = NULL;
    return status;
}

static enum status burn_body_then_check_code(struct burner *burner)
{
    const struct burn_plan *plan = burner->plan;
    const struct otp_map *map = plan->job->controller->otp;
    struct otp_contents body = plan->wanted;
    for (size_t start = 0; start < body.image.size; start += map->bank_bytes)
        body.image.bytes[start] = plan->held.image.bytes[start];
    otp_contents_derive(&body);
    enum status status = burn_difference(burner, &plan->held.image, &body.image);
    if (status != STATUS_OK || otp_contents_equal(&body, &plan->wanted))
        return status;
    if (burner->run.burn_began)
        status = verify(burner, &body);
    /* Until the check code is there, a dummy byte that reads as blank shows only in this way. */
    if (status == STATUS_BURN_FAILED && map->may_read_dummy) {
        burner->panel.ram_dummy_bytes = 1;
        status = verify(burner, &body);
        burner->panel.ram_dummy_bytes = status == STATUS_OK;
    }
    return status == STATUS_OK ? burn_difference(burner, &body.image, &plan->wanted.image) : status;
}

/* From the start, since nothing that was proved of the panel or the bus still holds. */
static bool read_aftermath(struct burner *burner)
{
    enum status status = STATUS_DEVICE;
    for (int try = 1; status != STATUS_OK && try <= AFTERMATH_TRIES; try++) {
        struct diags trouble = {0};
        status = bus_vpp(burner->panel.bus, false, &trouble);
        if (status == STATUS_OK)
            status = panel_identify_for_reading(&burner->panel, &trouble);
        if (status == STATUS_OK)
            status = read_back(burner, burner->plan->held.known_bytes > 0, &trouble);
        if (status == STATUS_OK &&
            otp_contents_equal(&burner->plan->wanted, &burner->outcome->after))
            status = burn_check_loading(burner->plan, burner->panel.bus, &burner->outcome->loading,
                                        &trouble);
        if (status == STATUS_OK || try == AFTERMATH_TRIES)
            diags_append(&burner->diags, &trouble);
        diags_free(&trouble);
        bus_hold_cancel(burner->panel.bus, true);
    }
    return status == STATUS_OK;
}

static enum burn_result find_result(struct burner *burner)
{
    const struct burn_plan *plan = burner->plan;
    struct burn_outcome *outcome = burner->outcome;
    if (!burner->run.burn_began && !burner->run.vpp_was_on) {
        panel_leave_safe(&burner->panel, STATUS_DEVICE);
        return BURN_UNCHANGED;
    }
    outcome->has_after = read_aftermath(burner);
    if (!outcome->has_after)
        return burner->run.burn_began ? BURN_UNKNOWN : BURN_UNCHANGED;
    if (otp_contents_equal(&plan->wanted, &outcome->after))
        return BURN_VERIFIED;
    return otp_contents_equal(&plan->held, &outcome->after) ? BURN_UNCHANGED : BURN_CHANGED;
}

static void pass_on(const struct diags *kept, bool as_warnings, struct diags *diags)
{
    for (size_t i = 0; i < kept->count; i++) {
        struct diag diag = kept->items[i];
        if (as_warnings && diag.severity == SEVERITY_ERROR)
            diag.severity = SEVERITY_WARNING;
        diag_add(diags, &diag);
    }
}

static enum status conclude(const struct burn_plan *plan, const struct burn_outcome *outcome,
                            struct diags *diags)
{
    switch (outcome->result) {
    case BURN_VERIFIED:
        return STATUS_OK;
    case BURN_UNCHANGED:
        if (!outcome->began)
            return diag_fail(diags, STATUS_DEVICE, NOWHERE, BURN_NOT_BEGUN_MESSAGE);
        return diag_fail(diags, STATUS_BURN_FAILED, NOWHERE,
                         "the burn did not verify: nothing changed in OTP" REMEDY
                         "check the wiring, and that VPP reaches the panel at the right voltage");
    case BURN_CHANGED:
        if (outcome->loading != LOADING_WRONG)
            changes_report(plan, &outcome->after, diags);
        return STATUS_BURN_FAILED;
    case BURN_UNKNOWN:
        break;
    }
    return diag_fail(diags, STATUS_BURN_FAILED, NOWHERE,
                     "a burn began and the panel cannot be read, so its state is unknown" REMEDY
                     "set it aside, and run 'lutc otp verify' once it answers");
}

/* An earlier burn may have got no further than its bytes. */
static enum status verify_as_it_is(const struct burn_plan *plan, struct bus *bus,
                                   struct burn_outcome *outcome, struct diags *diags)
{
    outcome->has_after = true;
    outcome->after = plan->held;
    const enum status status = burn_check_loading(plan, bus, &outcome->loading, diags);
    if (status != STATUS_OK)
        return status;
    outcome->result = outcome->loading == LOADING_WRONG ? BURN_CHANGED : BURN_VERIFIED;
    return conclude(plan, outcome, diags);
}

enum status burn_run(const struct burn_plan *plan, struct bus *bus, struct burn_outcome *outcome,
                     struct diags *diags)
{
    *outcome = (struct burn_outcome){.result = BURN_UNCHANGED};
    if (plan->job->compare_only)
        return diag_fail(diags, STATUS_NO, NOWHERE, "the job was not checked for a burn");
    if (!plan->allowed)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the plan was refused, or is only a comparison");
    if (!burn_plan_has_work(plan))
        return verify_as_it_is(plan, bus, outcome, diags);
    enum status status = burn_check_bus(plan, bus, diags);
    if (status != STATUS_OK)
        return status;
    struct burner burner = {.plan = plan,
                            .panel = {.bus = bus,
                                      .controller = plan->job->controller,
                                      .assumed = plan->job->assume_chip,
                                      .ram_dummy_bytes = plan->held.ram_dummy_bytes},
                            .outcome = outcome};
    fatal_set_burning(true); /* until the caller has recorded the result */
    status = plan->held.image.has_options ? burn_cells_then_area(&burner)
                                          : burn_body_then_check_code(&burner);
    /* Whatever was burnt gets read, signal or not. */
    bus_hold_cancel(bus, true);
    if (status == STATUS_OK)
        status = verify(&burner, &plan->wanted);
    if (status == STATUS_OK)
        status = burn_check_loading(plan, bus, &outcome->loading, &burner.diags);
    outcome->has_after = status == STATUS_OK;
    outcome->result = status == STATUS_OK ? BURN_VERIFIED : find_result(&burner);
    if (outcome->loading == LOADING_WRONG)
        outcome->result = BURN_CHANGED;
    outcome->began = burner.run.burn_began || outcome->result != BURN_UNCHANGED;
    bus_hold_cancel(bus, false);

    pass_on(&burner.diags, outcome->result == BURN_VERIFIED, diags);
    diags_free(&burner.diags);
    if (status != STATUS_OK && outcome->result == BURN_VERIFIED)
        diag_warn(diags, NOWHERE,
                  "the burn had an error, but a new read shows that every byte is correct");
    return conclude(plan, outcome, diags);
}
