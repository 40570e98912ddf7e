/* lutc panel load */
#include <math.h>
#include <stdlib.h>

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/pictures.h"
#include "lutc/panel/target.h"
#include "lutc/panel/watch.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static const struct option_spec options[] = {
    {"mode", 0, "NAME", "the mode to load (default: the first)"},
    {"temp", 0, "C", "load the band for this temperature, not for the measured one"},
    {"picture", 0, "FILE", "a PNG of the panel's size to show, in place of the bars"},
    {"watch", 0, NULL, "load again each time that the file is saved, until Ctrl-C"},
    {"save-picture", 0, "FILE", "on a virtual panel: write what the ink would show, as a PNG"},
    {"model", 0, "FILE", "the ink model for that picture, from 'lutc fit'"},
    {0},
};

/* What lasts from one load to the next, with --watch. */
struct session {
    const struct args *args;
    struct target target;
    double given_c; /* or NaN */
};

static enum status choose_mode(const struct args *args, struct waveform *waveform,
                               struct diags *diags)
{
    const char *name = args_text(args, "mode");
    if (name)
        return waveform_select(waveform, name, NAN, diags);
    if (waveform->mode_count > 1)
        diag_note(diags, NOWHERE,
                  "loading the first mode, '%s'" REMEDY "choose another with --mode",
                  waveform->modes[0]->name);
    return waveform->mode_count > 0 ? STATUS_OK : STATUS_NO;
}

static enum status make_frames(const struct args *args, struct refresh *refresh,
                               struct diags *diags)
{
    const struct waveform *waveform = refresh->waveform;
    const struct resolution size = panel_resolution(waveform->controller, waveform->profile);
    const enum kind kind = refresh->mode->kind;
    const char *path = args_text(args, "picture");
    refresh->is_picture = path != NULL;
    refresh->from = path ? frame_new(size, kind) : frame_bars(size, kind, BARS_HORIZONTAL);
    if (path)
        return pictures_load(path, size, kind, &refresh->to, diags);
    refresh->to = frame_bars(size, kind, BARS_VERTICAL);
    return STATUS_OK;
}

static void report(const struct session *session, const struct refresh *refresh,
                   const struct diags *diags)
{
    const struct panel *panel = &session->target.panel;
    const double predicted_ms = refresh->band->timeline.ms;
    struct facts facts = facts_new(panel);
    FACTS_LINE(&facts, "temp", json_figure(refresh->temperature_c), "temperature", "%s C (%s)",
               number_format(refresh->temperature_c, 4).text,
               !isnan(session->given_c)                            ? "given"
               : panel->assumed || panel->controller->lacks_sensor ? "assumed"
                                                                   : "measured");
    FACTS_LINE(&facts, "mode", json_text(refresh->mode->name), "loaded", "%s",
               band_format(refresh->mode, refresh->band).text);
    facts_set(&facts, "above", json_figure(refresh->band->range.above_c));
    facts_set(&facts, "upto", json_figure(refresh->band->range.upto_c));
    FACTS_LINE(&facts, "ms", json_figure(predicted_ms), "predicted", "%s%s",
               number_format(predicted_ms, 0).text, isnan(predicted_ms) ? "" : " ms");
    FACTS_LINE(&facts, "busy_ms", json_figure(refresh->busy_ms), "measured BUSY",
               "%s ms, with the chip's own power-up and trailing frames",
               number_format(refresh->busy_ms, 0).text);
    facts_print(&facts, session->args, diags);
}

static enum status try_mode(struct session *session, struct refresh *refresh, struct diags *diags)
{
    struct panel *panel = &session->target.panel;
    const char *saved = args_text(session->args, "save-picture");
    enum status status = panel_choose_band(refresh, session->given_c, diags);
    if (status == STATUS_OK)
        status = make_frames(session->args, refresh, diags);
    if (status == STATUS_OK && !panel->bus)
        status = target_open(session->args, &session->target, diags);
    if (status == STATUS_OK && saved && !bus_is_virtual(panel->bus))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--save-picture is for a virtual panel" REMEDY "use --device sim:FILE");
    if (status == STATUS_OK)
        status = panel_refresh(panel, refresh, diags);
    if (status == STATUS_OK && saved)
        status = pictures_save(session->args, refresh, diags);
    if (status == STATUS_OK && !(saved && text_equal(saved, "-")))
        report(session, refresh, diags);
    return status;
}

static enum status load_once(struct session *session, struct diags *diags)
{
    const struct args *args = session->args;
    struct input_request request;
    struct waveform *waveform = NULL;
    enum status status = load_request(args, args->operands[0], &request, diags);
    if (status == STATUS_OK)
        status = input_load(&request, &waveform, diags);
    /* Only errors in the band that is loaded stop it. */
    if (status == STATUS_NO && waveform)
        status = STATUS_OK;
    if (status == STATUS_OK)
        status = choose_mode(args, waveform, diags);
    if (status == STATUS_OK)
        status = target_choose(args, waveform, true, &session->target, diags);
    if (status == STATUS_OK) {
        struct refresh refresh = {.waveform = waveform,
                                  .mode = waveform->modes[0],
                                  .given_c = session->given_c,
                                  .check = request.check};
        status = try_mode(session, &refresh, diags);
        frame_free(&refresh.from);
        frame_free(&refresh.to);
    }
    waveform_free(waveform);
    return status;
}

static enum status load_on_each_save(struct session *session, struct diags *diags)
{
    struct watch watch = {0};
    enum status status = watch_start(&watch, session->args->operands[0], diags);
    for (bool first = true; status == STATUS_OK; first = false) {
        status = load_once(session, diags);
        /* Wrong options show at once; later, a save can cause what looks like them. */
        if (status == STATUS_DEVICE || (status == STATUS_USAGE && first))
            break;
        status = STATUS_OK;
        fflush(stdout);
        diag_note(diags, NOWHERE, "waiting for %s to be saved" REMEDY "press Ctrl-C to stop",
                  watch.path);
        output_diags(diags);
        if (!watch_wait(&watch))
            break;
    }
    free(watch.path);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct session session = {.args = args, .given_c = NAN};
    if (!args_number(args, "temp", "C", &session.given_c, diags))
        return STATUS_USAGE;
    if (args_flag(args, "model") && !args_flag(args, "save-picture"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--model only affects the saved picture" REMEDY "add --save-picture FILE");
    if (args_flag(args, "model"))
        file_guard_protect(args_text(args, "model")); /* it is read after the logs are opened */
    const enum status status =
        args_flag(args, "watch") ? load_on_each_save(&session, diags) : load_once(&session, diags);
    return target_close(&session.target, status, diags);
}

const struct command panel_load_command = {
    .name = "load",
    .operands = "WAVEFORM",
    .summary = "Try a waveform on a panel, without burning it",
    .details =
        "Identifies the chip, uploads the band for the measured temperature with its "
        "voltages, refreshes without reloading from OTP, and powers down. A band with "
        "errors never reaches the panel. With --assume-chip nothing is read, so give --temp.\n\n"
        "The panel goes to horizontal bars and then to vertical ones, so that every "
        "transition appears once. A --picture is drawn as if from white.",
    .examples =
        "lutc panel load shelf.xml --device ftdi --watch\n"
        "lutc panel load shelf.xml --mode quick --temp 5 --device gpio --picture price.png\n"
        "lutc panel load shelf.xml --device sim:try.sim --model ink.xml --save-picture "
        "shown.png\n",
    .options = {options, device_options, assume_chip_options, input_options, strict_options,
                json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
