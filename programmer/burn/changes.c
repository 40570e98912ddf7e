/* Lists of differing bytes, short enough for a message. */
#include "lutlib/base/number.h"
#include "programmer/burn/burn.h"

#define MAX_RUNS 6

struct bytes_pair {
    enum region_id region;
    const uint8_t *a;
    const uint8_t *b;
    size_t size;
};

static bool differs(const struct otp_map *map, const struct bytes_pair *pair, size_t i)
{
    return i < pair->size && pair->a[i] != pair->b[i] &&
           !(pair->region == REGION_WAVEFORM && otp_is_makers(map, i));
}

static void format_pair(const struct otp_map *map, const struct bytes_pair *pair,
                        struct buffer *out)
{
    struct buffer runs = {0};
    size_t run_count = 0;
    size_t count = 0;
    size_t last = 0;
    for (size_t i = 0; i < pair->size; i++) {
        if (!differs(map, pair, i))
            continue;
        const size_t first = i;
        while (differs(map, pair, i + 1))
            i++;
        count += i + 1 - first;
        last = i;
        if (++run_count > MAX_RUNS)
            continue;
        buffer_printf(&runs, "%s0x%zX", run_count > 1 ? ", " : "", first);
        if (i > first)
            buffer_printf(&runs, "-0x%zX", i);
    }
    if (run_count > MAX_RUNS)
        buffer_printf(&runs, ", and more up to 0x%zX", last);
    if (count > 0)
        buffer_printf(out, "%s%zu byte%s of the %s%s (%s)", out->size ? ", " : "", count,
                      number_plural(count), region_name(pair->region),
                      pair->region == REGION_WAVEFORM ? " area" : "", buffer_text(&runs));
    buffer_free(&runs);
}

/* Fills an empty buffer with such as "2 bytes of the waveform area (0x10, 0x5F)". */
static void changes_format(const struct otp_contents *a, const struct otp_contents *b,
                           struct buffer *out)
{
    const struct otp_map *map = a->image.controller->otp;
    const bool has_cells = a->image.has_options;
    const struct bytes_pair pairs[] = {
        {REGION_USER_ID, a->user_id, b->user_id, has_cells ? map->user_id_bytes : 0},
        {REGION_OPTIONS, a->image.options, b->image.options, has_cells ? OTP_OPTIONS_BYTES : 0},
        {REGION_VCOM, &a->vcom_code, &b->vcom_code, has_cells},
        {REGION_WAVEFORM, a->image.bytes, b->image.bytes, a->known_bytes},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        format_pair(map, &pairs[i], out);
}

static bool can_be_finished(const struct otp_contents *after, const struct otp_contents *wanted)
{
    const struct controller *controller = after->image.controller;
    return otp_can_become(controller, after->image.bytes, wanted->image.bytes,
                          after->known_bytes) &&
           (!after->image.has_options ||
            (otp_can_become(controller, after->image.options, wanted->image.options,
                            OTP_OPTIONS_BYTES) &&
             otp_can_become(controller, &after->vcom_code, &wanted->vcom_code, 1)));
}

static const char *advice(const struct burn_plan *plan, const struct otp_contents *after)
{
    const struct controller *controller = plan->job->controller;
    const size_t size = controller->otp->user_id_bytes;
    if (!otp_is_blank(controller, after->user_id, size) &&
        !otp_can_become(controller, plan->wanted.user_id, after->user_id, size))
        return "set the panel aside: its User ID is incomplete";
    if (!can_be_finished(after, &plan->wanted))
        return "set the panel aside: it has bits that were not wanted";
    return "try the same command with --reburn: only wanted bits are burnt";
}

void changes_report(const struct burn_plan *plan, const struct otp_contents *after,
                    struct diags *diags)
{
    struct buffer changed = {0};
    struct buffer wrong = {0};
    changes_format(&plan->held, after, &changed);
    changes_format(&plan->wanted, after, &wrong);
    diag_error(diags, NOWHERE, "the burn did not verify, and these bytes changed: %s" REMEDY "%s",
               buffer_text(&changed), advice(plan, after));
    diag_note(diags, NOWHERE, "not as wanted: %s", buffer_text(&wrong));
    buffer_free(&changed);
    buffer_free(&wrong);
}
