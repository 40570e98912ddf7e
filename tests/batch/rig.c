#include "tests/batch/rig.h"

#include <math.h>

#include "lutlib/input.h"

const struct lot solomon_lot = {"GDEY0213B74H", "waveforms/label-2in13.xml", VCOM_SENSED,
                                "{n:le2}SOLOMON{check:zeros}", "1..300"};
const struct lot ultrachip_lot = {"GDEW0102I4F", "waveforms/tag-1in02.xml", VCOM_GIVEN,
                                  "ULTRACHIP{n:07}", "1..300"};
const struct lot id_only_lot = {"GDEY0213B74H", NULL, VCOM_KEEP, "LOT{n:07}", "1..300"};

#define EXPECT_OK(status, diags) ck_assert_msg((status) == STATUS_OK, "%s", diags_text(diags))

void rig_make_job(const char *name, const struct lot *lot)
{
    struct diags diags = {0};
    struct arena arena = {0};
    struct waveform *waveform = NULL;
    const struct profile *profile = profile_load(&arena, lot->panel, NOWHERE, &diags);
    const struct input_request input = {.reference = lot->waveform, .check = CHECK_DEFAULTS};
    if (lot->waveform)
        EXPECT_OK(input_load(&input, &waveform, &diags), &diags);
    const struct batch_job_request request = {
        .name = name,
        .burn = {.controller = profile->controller,
                 .profile = profile,
                 .waveform = waveform,
                 .check = CHECK_DEFAULTS,
                 .user_id = true,
                 .vcom = lot->vcom,
                 .vcom_v = -1.2,
                 .accept_inferred = true},
        .vcom_window_v = {NAN, NAN},
        .stop_after = DEFAULT_STOP_AFTER,
        .template = lot->template,
        .range = lot->range,
    };
    struct batch_job job = {0};
    struct ledger *ledger;
    EXPECT_OK(batch_job_prepare(&request, &job, &diags), &diags);
    EXPECT_OK(ledger_open(scratch_path("lutc.db"), LEDGER_CREATE, &ledger, &diags), &diags);
    EXPECT_OK(ledger_add_job(ledger, &job, "op1", &diags), &diags);
    ledger_close(ledger);
    batch_job_free(&job);
    waveform_free(waveform);
    arena_free(&arena);
    diags_free(&diags);
}

void rig_open(struct rig *rig, const char *job)
{
    *rig = (struct rig){.station = {.job = &rig->job, .name = "line-a", .operator_name = "op1"}};
    struct ledger **ledger = &rig->station.ledger;
    EXPECT_OK(ledger_open(scratch_path("lutc.db"), LEDGER_WRITE, ledger, &rig->diags), &rig->diags);
    EXPECT_OK(ledger_select_job(*ledger, job, &rig->job, &rig->diags), &rig->diags);
}

void rig_close(struct rig *rig)
{
    ledger_close(rig->station.ledger);
    batch_job_free(&rig->job);
    arena_free(&rig->arena);
    diags_free(&rig->diags);
}

static struct bus *connect_panel(struct rig *rig, const char *panel)
{
    const struct bus_config config = {.device =
                                          arena_printf(&rig->arena, "sim:%s", scratch_path(panel)),
                                      .chip = rig->job.burn.controller->name};
    struct bus *bus;
    EXPECT_OK(bus_open(&config, &bus, &rig->diags), &rig->diags);
    return bus;
}

enum status rig_feed(struct rig *rig, const char *panel, const char *barcode)
{
    struct station *station = &rig->station;
    station->bus = connect_panel(rig, panel);
    rig->attempt = (struct attempt){0};
    enum status status = rig->started ? STATUS_OK : station_start(station, &rig->diags);
    rig->started = true;
    if (status == STATUS_OK)
        status = station_process(station, &rig->arena, barcode, &rig->attempt, &rig->diags);
    bus_close(station->bus, &rig->diags);
    return status;
}

void rig_read(struct rig *rig, const char *panel, struct otp_contents *held)
{
    struct bus *bus = connect_panel(rig, panel);
    struct preflight found;
    EXPECT_OK(burn_preflight(&rig->job.burn, bus, &found, &rig->diags), &rig->diags);
    *held = found.held;
    bus_close(bus, &rig->diags);
}
