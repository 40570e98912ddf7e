/* Procedure files. Whatever is accepted must keep within its payloads, and end with VPP off. */
#include <assert.h>

#include "programmer/otp/procedure.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_accepted(const struct controller *controller, const struct procedure *procedure,
                           bool may_burn)
{
    bool vpp_on = false;
    for (size_t i = 0; i < procedure->step_count; i++) {
        const struct procedure_step *step = &procedure->steps[i];
        if (step->kind == DO_VPP_ON || step->kind == DO_VPP_OFF)
            vpp_on = step->kind == DO_VPP_ON;
        assert(may_burn || (step->kind != DO_BURN && !vpp_on));
        if (step->kind >= DO_PAYLOAD && step->payload != PAYLOAD_BLANK)
            assert(step->offset + step->size <= payload_size(controller, step->payload));
    }
    assert(!vpp_on);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"ssd1680", "uc8175"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const struct controller *controller = controller_find(names[i]);
        struct arena arena = {0};
        struct diags diags = {0};
        struct procedures procedures = {0};
        procedures_parse(&arena, controller, "fuzz.xml", data, size, &procedures, &diags);
        for (size_t operation = 0; operation < PROCEDURE_COUNT; operation++)
            check_accepted(controller, &procedures.of[operation], operation != PROCEDURE_READ);
        diags_free(&diags);
        arena_free(&arena);
    }
    return 0;
}
