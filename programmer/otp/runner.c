/* Runs a procedure. Steps are queued, and go out in as few batches as safety allows. */
#include "programmer/otp/runner.h"

#include <string.h>

#include "lutlib/otp/banks.h"
#include "programmer/panel/family.h"

/* VPP stays on this long for a BUSY that has not begun. No datasheet gives a time: it is our own.
 */
#define BURN_ONSET_MS 500

struct answer {
    const struct procedure_step *step;
    const uint8_t *bytes;
};

struct runner {
    const struct panel *panel;
    const struct procedure *procedure;
    struct procedure_run *run;
    struct diags *diags;
    struct arena arena;
    struct answer *answers; /* of queued <compare> and <read> steps */
    size_t answer_count;
    const char *activity; /* what a wait is for */
};

/* The part of a payload that a step names, with its padding. */
static const uint8_t *step_bytes(struct runner *runner, const struct procedure_step *step)
{
    uint8_t *bytes = arena_new(&runner->arena, step->size + step->padding, 1);
    memset(bytes, runner->panel->controller->otp->blank, step->size + step->padding);
    if (step->payload != PAYLOAD_BLANK)
        memcpy(bytes, runner->run->payloads[step->payload] + step->offset, step->size);
    return bytes;
}

/* A RAM read has as many dummy bytes as the chip was found to give, whichever number from 0 to 2
 * the procedure gives. A skip that also passes over data counts the datasheet's one. */
static size_t bytes_to_skip(const struct panel *panel, const struct procedure_step *step)
{
    const uint8_t ram_read = panel_family(panel->controller)->ram_read_address;
    if (!ram_read || step->address != ram_read)
        return step->skip;
    const bool skips_data = step->skip > 2 || step->skip == step->offset + 1;
    return panel->ram_dummy_bytes + (skips_data ? step->skip - 1 : 0);
}

/* A procedure that gives a `skip`, or reads in parts, is taken at its word. */
static bool may_have_dummy(const struct panel *panel, const struct procedure_step *step)
{
    return panel->controller->otp->may_read_dummy && step->kind == DO_READ && step->skip == 0 &&
           step->size == payload_size(panel->controller, PAYLOAD_IMAGE);
}

static void queue_answer(struct runner *runner, const struct procedure_step *step)
{
    const size_t skip = bytes_to_skip(runner->panel, step);
    const size_t size = skip + step->size + may_have_dummy(runner->panel, step);
    uint8_t *bytes = arena_new(&runner->arena, size, 1);
    bus_read(runner->panel->bus, step->address, bytes, size);
    *ARENA_PUSH(&runner->arena, runner->answers, runner->answer_count) =
        (struct answer){step, bytes + skip};
}

static enum status take_answer(struct runner *runner, const struct answer *answer)
{
    const struct procedure_step *step = answer->step;
    if (step->kind == DO_READ) {
        const struct panel *panel = runner->panel;
        const size_t dummies =
            may_have_dummy(panel, step)
                ? otp_find_dummy(panel->controller->otp, answer->bytes, panel->ram_dummy_bytes)
                : 0;
        memcpy(runner->run->area + step->offset, answer->bytes + dummies, step->size);
        return STATUS_OK;
    }
    const uint8_t *old = runner->run->old_payloads[step->payload];
    if (memcmp(answer->bytes, step_bytes(runner, step), step->size) == 0 ||
        (old && memcmp(answer->bytes, old + step->offset, step->size) == 0))
        return STATUS_OK;
    return diag_fail(runner->diags, STATUS_DEVICE, AT(runner->procedure->file, step->line),
                     "the staged '%s' does not read back as it was sent, so it is not burnt" REMEDY
                     "shorten the wires, check the ground, or lower the clock",
                     payload_names[step->payload]);
}

/* Sends the queue, and acts on every answer so far. */
static enum status settle(struct runner *runner)
{
    enum status status = bus_flush(runner->panel->bus, runner->diags);
    for (size_t i = 0; status == STATUS_OK && i < runner->answer_count; i++)
        status = take_answer(runner, &runner->answers[i]);
    runner->answers = NULL;
    runner->answer_count = 0;
    return status;
}

/* The two steps that must wait until everything before them has gone through. */
static enum status commit(struct runner *runner, const struct procedure_step *step)
{
    struct bus *bus = runner->panel->bus;
    const enum status status = settle(runner);
    if (status != STATUS_OK)
        return status;
    if (bus_cancelled(bus))
        return diag_fail(runner->diags, STATUS_DEVICE, NOWHERE, "interrupted by a signal");
    if (step->kind == DO_VPP_ON) {
        runner->run->vpp_was_on = true;
        return bus_vpp(bus, true, runner->diags);
    }
    /* From here a signal waits for the burn's end, with an internal programming voltage too. */
    bus_hold_cancel(bus, true);
    runner->run->burn_began = true;
    runner->activity = "the burn";
    bus_write(bus, step->address, step->data, step->size);
    bus_set_onset(bus, BURN_ONSET_MS);
    return STATUS_OK;
}

static enum status wait_until_idle(struct runner *runner, const struct procedure_step *step)
{
    const char *activity = runner->activity;
    const enum status status = panel_wait(
        runner->panel, step->ms, activity ? activity : "a step of the procedure", runner->diags);
    if (activity)
        bus_hold_cancel(runner->panel->bus, false);
    runner->activity = NULL;
    return status;
}

static enum status run_step(struct runner *runner, const struct procedure_step *step)
{
    struct bus *bus = runner->panel->bus;
    switch (step->kind) {
    case DO_RESET:
        bus_reset(bus);
        break;
    case DO_COMMAND:
        panel_command(runner->panel, step->address, step->data, step->size);
        break;
    case DO_PAYLOAD:
        bus_write(bus, step->address, step_bytes(runner, step), step->size + step->padding);
        break;
    case DO_COMPARE:
    case DO_READ:
        queue_answer(runner, step);
        break;
    case DO_DELAY:
        bus_delay(bus, step->ms * 1000);
        break;
    case DO_WAIT:
        return wait_until_idle(runner, step);
    case DO_VPP_ON:
    case DO_BURN:
        return commit(runner, step);
    case DO_VPP_OFF:
        return bus_vpp(bus, false, runner->diags);
    }
    return STATUS_OK;
}

enum status procedure_run(const struct panel *panel, const struct procedure *procedure,
                          struct procedure_run *run, struct diags *diags)
{
    struct runner runner = {.panel = panel, .procedure = procedure, .run = run, .diags = diags};
    enum status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < procedure->step_count; i++)
        status = run_step(&runner, &procedure->steps[i]);
    /* An empty socket can read as blank, so a read ends by asking whether the chip is there. */
    if (status == STATUS_OK && run->area)
        status = panel_check_still_there(panel, diags);
    if (status == STATUS_OK)
        status = settle(&runner);
    /* A bus that fails has done this itself; a failed comparison or a signal has not. */
    if (status != STATUS_OK && run->vpp_was_on)
        bus_vpp(panel->bus, false, diags);
    arena_free(&runner.arena);
    return status;
}
