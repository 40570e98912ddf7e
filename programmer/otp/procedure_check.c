/* The safety rules of a procedure, checked by walking its steps without a device. */
#include <stdlib.h>
#include <string.h>

#include "programmer/otp/procedure.h"
#include "programmer/panel/family.h"

/* What each procedure must send in full, as 1 << payload. It may send nothing else but blanks. */
static const unsigned own_payloads[PROCEDURE_COUNT] = {
    [PROCEDURE_WAVEFORM] = 1U << PAYLOAD_IMAGE,
    [PROCEDURE_USER_ID] = 1U << PAYLOAD_OPTIONS | 1U << PAYLOAD_USER_ID,
    [PROCEDURE_VCOM] = 1U << PAYLOAD_VCOM,
    [PROCEDURE_READ] = 1U << PAYLOAD_MARKER,
};

enum progress {
    UNSENT,
    STAGED,
    DONE, /* burnt; for the image of a `read` procedure, read */
};

struct walk {
    const struct controller *controller;
    enum procedure_operation operation;
    const struct procedure *procedure;
    struct diags *diags;

    bool vpp_on;
    bool burnt_with_vpp; /* since it went on */
    bool internal_vpp;
    uint8_t progress[PAYLOAD_COUNT][OTP_MAX_BYTES];
};

#define COMPLAIN(walk, step, ...)                                                                  \
    diag_error((walk)->diags, AT((walk)->procedure->file, (step)->line), __VA_ARGS__)

/* Gives how many bytes were staged. */
static size_t settle_staged(struct walk *walk, enum progress progress)
{
    size_t count = 0;
    for (size_t payload = 0; payload < PAYLOAD_COUNT; payload++) {
        for (size_t i = 0; i < OTP_MAX_BYTES; i++) {
            if (walk->progress[payload][i] == STAGED) {
                walk->progress[payload][i] = (uint8_t)progress;
                count++;
            }
        }
    }
    return count;
}

static bool is_followed_by_wait(const struct procedure *procedure,
                                const struct procedure_step *step)
{
    const struct procedure_step *end = procedure->steps + procedure->step_count;
    for (step++; step < end && step->kind == DO_DELAY;)
        step++;
    return step < end && step->kind == DO_WAIT;
}

static void check_burn(struct walk *walk, const struct procedure_step *step)
{
    const struct burn_command *command = panel_burn_command(walk->controller, step->address);
    if ((int)command->operation != (int)walk->operation || walk->operation == PROCEDURE_READ)
        COMPLAIN(walk, step,
                 "0x%02X burns %s, which a '%s' procedure must not do" REMEDY "remove it",
                 step->address, command->burns, procedure_names[walk->operation]);
    else if (settle_staged(walk, DONE) == 0)
        COMPLAIN(walk, step,
                 "0x%02X would burn whatever is in the chip" REMEDY
                 "send a <payload> first, with no <reset/> after it",
                 step->address);
    else if (!walk->vpp_on && !walk->internal_vpp)
        COMPLAIN(walk, step,
                 "0x%02X has no programming voltage" REMEDY "put <vpp state=\"on\"/> before it",
                 step->address);
    else if (!is_followed_by_wait(walk->procedure, step))
        COMPLAIN(walk, step, "the burn would be interrupted" REMEDY "put <wait/> after it");
    walk->burnt_with_vpp = true;
}

static bool is_marked(const struct walk *walk, const struct procedure_step *step)
{
    return !memchr(&walk->progress[PAYLOAD_MARKER][step->offset], UNSENT, step->size);
}

static void check_part(struct walk *walk, const struct procedure_step *step)
{
    const struct panel_family *family = panel_family(walk->controller);
    const size_t plane_bytes =
        (size_t)walk->controller->ram.sources / 8 * walk->controller->ram.gates;
    const bool is_read = step->kind == DO_READ;
    if (panel_burn_command(walk->controller, step->address))
        COMPLAIN(walk, step, "0x%02X is a burn command" REMEDY "send it only as a <command>",
                 step->address);
    else if (family->ram_read_address && step->size + step->padding > plane_bytes)
        COMPLAIN(walk, step,
                 "%zu bytes would wrap round in a RAM plane of %zu" REMEDY
                 "split them with offset and size",
                 step->size + step->padding, plane_bytes);
    else if (is_read && walk->operation != PROCEDURE_READ)
        COMPLAIN(walk, step, "<read> belongs in the 'read' procedure" REMEDY "here, use <compare>");
    else if (is_read && family->ram_read_address && !is_marked(walk, step))
        COMPLAIN(walk, step,
                 "old RAM data could be read as OTP here" REMEDY
                 "send that part of the 'marker' before it is read");
    else if (is_read)
        memset(&walk->progress[PAYLOAD_IMAGE][step->offset], DONE, step->size);
    else if (step->payload == PAYLOAD_BLANK)
        return;
    else if (!(own_payloads[walk->operation] & 1U << step->payload))
        COMPLAIN(walk, step, "a '%s' procedure is given no '%s'" REMEDY "remove the step",
                 procedure_names[walk->operation], payload_names[step->payload]);
    else if (step->kind == DO_PAYLOAD)
        memset(&walk->progress[step->payload][step->offset],
               step->payload == PAYLOAD_MARKER ? DONE : STAGED, step->size);
}

static void check_step(struct walk *walk, const struct procedure_step *step)
{
    const uint8_t internal_vpp_address = panel_family(walk->controller)->internal_vpp_address;
    switch (step->kind) {
    case DO_RESET:
        settle_staged(walk, UNSENT);
        walk->internal_vpp = false;
        break;
    case DO_COMMAND:
        if (internal_vpp_address && step->address == internal_vpp_address)
            walk->internal_vpp = step->size > 0 && step->data[0] != 0;
        break;
    case DO_BURN:
        check_burn(walk, step);
        break;
    case DO_VPP_ON:
        walk->vpp_on = true;
        walk->burnt_with_vpp = false;
        break;
    case DO_VPP_OFF:
        if (walk->vpp_on && !walk->burnt_with_vpp)
            COMPLAIN(walk, step,
                     "VPP was on with no burn command" REMEDY
                     "switch VPP on only around a burn command");
        walk->vpp_on = false;
        break;
    case DO_PAYLOAD:
    case DO_COMPARE:
    case DO_READ:
        check_part(walk, step);
        break;
    case DO_WAIT:
    case DO_DELAY:
        break;
    }
}

static void check_whole(struct walk *walk, const struct procedure_step *last, enum payload payload,
                        const char *verb)
{
    const size_t size = payload_size(walk->controller, payload);
    size_t done = 0;
    while (done < size && walk->progress[payload][done] == DONE)
        done++;
    if (done < size)
        COMPLAIN(walk, last,
                 "byte %zu of '%s' is never %s" REMEDY "the '%s' procedure must cover all %zu",
                 done, payload_names[payload], verb, procedure_names[walk->operation], size);
}

static void check_end(struct walk *walk, const struct procedure_step *last)
{
    if (walk->vpp_on)
        COMPLAIN(walk, last,
                 "VPP is left on" REMEDY "put <vpp state=\"off\"/> after the burn's <wait/>");
    if (walk->operation == PROCEDURE_READ) {
        check_whole(walk, last, PAYLOAD_IMAGE, "read");
        return;
    }
    for (enum payload payload = 0; payload < PAYLOAD_COUNT; payload++)
        if (own_payloads[walk->operation] & 1U << payload)
            check_whole(walk, last, payload, "sent and burnt");
}

bool procedure_check(const struct controller *controller, enum procedure_operation operation,
                     const struct procedure *procedure, struct diags *diags)
{
    const size_t errors = diags->errors;
    struct walk *walk = memory_new(1, sizeof *walk);
    walk->controller = controller;
    walk->operation = operation;
    walk->procedure = procedure;
    walk->diags = diags;
    for (size_t i = 0; i < procedure->step_count; i++)
        check_step(walk, &procedure->steps[i]);
    if (diags->errors == errors)
        check_end(walk, &procedure->steps[procedure->step_count - 1]);
    free(walk);
    return diags->errors == errors;
}
