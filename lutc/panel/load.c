/* lutc panel load */
#include "lutc/cli/input_options.h"

#include <math.h>
#include <stdlib.h>

#include "lutc/cli/output.h"
#include "lutc/panel/commands.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/pictures.h"
#include "lutc/panel/target.h"
#include "lutc/panel/watch.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define ROOM_TEMPERATURE_C 25.0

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
    double given_c;        /* or NaN */
    double last_update_ms; /* on the bus's clock; NaN before the first */
};

/* One load. */
struct trial {
    struct refresh refresh;
    struct frame from;
    struct frame to;
    double temperature_c;
    double measured_c; /* or NaN */
    double busy_ms;
};

static enum status choose_mode(const struct args *args, struct waveform *waveform,
                               struct diags *diags)
{
    const char *name = args_text(args, "mode");
    if (name)
        return waveform_select(waveform, name, NAN, diags);
    if (waveform->mode_count > 1)
        diag_note(diags, NOWHERE, "loading the first mode, '%s'; --mode chooses another",
                  waveform->modes[0]->name);
    return waveform->mode_count > 0 ? STATUS_OK : STATUS_NO;
}

static enum status make_frames(const struct args *args, struct trial *trial, struct diags *diags)
{
    const struct waveform *waveform = trial->refresh.waveform;
    const struct resolution size = panel_resolution(waveform->controller, waveform->profile);
    const enum kind kind = trial->refresh.mode->kind;
    const char *path = args_text(args, "picture");
    trial->from = path ? frame_new(size, kind) : frame_bars(size, kind, BARS_HORIZONTAL);
    if (path)
        return pictures_load(path, size, kind, &trial->to, diags);
    trial->to = frame_bars(size, kind, BARS_VERTICAL);
    return STATUS_OK;
}

static enum status find_temperature(const struct session *session, struct trial *trial,
                                    struct diags *diags)
{
    const struct panel *panel = &session->target.panel;
    const bool given = !isnan(session->given_c);
    enum status status = STATUS_OK;
    /* With --temp the sensor only guards the panel's range, and may fail. */
    struct diags ignored = {0};
    trial->measured_c = NAN;
    if (!panel->assumed)
        status = panel_read_temperature(panel, &trial->measured_c, given ? &ignored : diags);
    diags_free(&ignored);
    trial->temperature_c = given            ? session->given_c
                           : panel->assumed ? ROOM_TEMPERATURE_C
                                            : trial->measured_c;
    if (panel->assumed && !given)
        diag_warn(
            diags, NOWHERE,
            "--assume-chip reads no temperature, so %s C is taken; give the panel's with --temp",
            number_format(ROOM_TEMPERATURE_C, 0).text);
    return given ? STATUS_OK : status;
}

static enum status reach_panel(struct session *session, struct trial *trial, struct diags *diags)
{
    struct panel *panel = &session->target.panel;
    enum status status =
        panel->bus ? STATUS_OK : target_open(session->args, &session->target, diags);
    if (status == STATUS_OK && args_flag(session->args, "save-picture") &&
        !bus_is_virtual(panel->bus))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--save-picture is for a virtual panel; use --device sim:FILE");
    if (status == STATUS_OK)
        status = panel_identify(panel, diags);
    return status == STATUS_OK ? find_temperature(session, trial, diags) : status;
}

static bool is_outside(struct limit limit, double value)
{
    return value < limit.min || value > limit.max;
}

/* With --strict, a temperature outside the panel's range stops the refresh. A profile stays
 * optional. */
static enum status check_panel(const struct session *session, const struct trial *trial,
                               struct diags *diags)
{
    const struct profile *profile = session->target.profile;
    const bool strict = args_flag(session->args, "strict");
    if (!profile) {
        diag_report(diags, strict ? SEVERITY_NOTE : SEVERITY_WARNING, NOWHERE, NULL,
                    UNKNOWN_RESOLUTION_MESSAGE);
        return STATUS_OK;
    }
    const struct limit rated = profile->operating_c;
    const bool by_sensor = is_outside(rated, trial->measured_c);
    const double celsius = by_sensor ? trial->measured_c : trial->temperature_c;
    if (!is_outside(rated, celsius))
        return STATUS_OK;
    const bool cold = celsius < rated.min;
    diag_report(diags, strict ? SEVERITY_ERROR : SEVERITY_WARNING, NOWHERE, NULL,
                "%s %s C, and the %s is rated %s to %s C, so the result says little and the "
                "panel may suffer; try it within its range",
                by_sensor ? "the panel is at" : "the band is for", number_format(celsius, 4).text,
                profile->name, cold ? "down" : "up",
                number_format(cold ? rated.min : rated.max, 4).text);
    return strict ? STATUS_NO : STATUS_OK;
}

/* A transition is only real if the panel shows its old colour, so a refresh to that comes first.
 * A first picture does without, and so does a panel that must rest between updates. */
static enum status show(struct session *session, struct trial *trial, struct diags *diags)
{
    const struct panel *panel = &session->target.panel;
    const struct profile *profile = session->target.profile;
    const double rest_s = profile ? profile->min_update_interval_s : NAN;
    const bool first_picture =
        args_flag(session->args, "picture") && isnan(session->last_update_ms);
    if (bus_clock_ms(panel->bus) - session->last_update_ms < 1000 * rest_s)
        diag_warn(diags, NOWHERE,
                  "the panel's datasheet asks for %s s between updates; save less often",
                  number_format(rest_s, 0).text);
    enum status status = STATUS_OK;
    if (isnan(rest_s) && !first_picture) {
        struct refresh back = trial->refresh;
        back.from = &trial->to;
        back.to = &trial->from;
        status = panel_refresh(panel, &back, &trial->busy_ms, diags);
    }
    if (status == STATUS_OK)
        status = panel_refresh(panel, &trial->refresh, &trial->busy_ms, diags);
    session->last_update_ms = bus_clock_ms(panel->bus);
    return status;
}

static void report(const struct session *session, const struct trial *trial,
                   const struct diags *diags)
{
    const struct panel *panel = &session->target.panel;
    const struct refresh *refresh = &trial->refresh;
    const double predicted_ms = refresh->band->timeline.ms;
    struct facts facts = facts_new(panel);
    FACTS_LINE(&facts, "temp", json_figure(trial->temperature_c), "temperature", "%s C (%s)",
               number_format(trial->temperature_c, 4).text,
               !isnan(session->given_c) ? "given"
               : panel->assumed         ? "assumed"
                                        : "measured");
    FACTS_LINE(&facts, "mode", json_text(refresh->mode->name), "loaded", "%s",
               band_format(refresh->mode, refresh->band).text);
    facts_set(&facts, "above", json_figure(refresh->band->range.above_c));
    facts_set(&facts, "upto", json_figure(refresh->band->range.upto_c));
    FACTS_LINE(&facts, "ms", json_figure(predicted_ms), "predicted", "%s%s",
               number_format(predicted_ms, 0).text, isnan(predicted_ms) ? "" : " ms");
    FACTS_LINE(&facts, "busy_ms", json_figure(trial->busy_ms), "measured BUSY",
               "%s ms, with the chip's own power-up and trailing frames",
               number_format(trial->busy_ms, 0).text);
    facts_print(&facts, session->args, diags);
}

static enum status try_mode(struct session *session, struct trial *trial, struct diags *diags)
{
    struct refresh *refresh = &trial->refresh;
    enum status status = panel_choose_band(refresh, session->given_c, diags);
    if (status == STATUS_OK)
        status = make_frames(session->args, trial, diags);
    if (status == STATUS_OK)
        status = reach_panel(session, trial, diags);
    if (status == STATUS_OK)
        status = panel_choose_band(refresh, trial->temperature_c, diags);
    if (status == STATUS_OK)
        status = check_panel(session, trial, diags);
    if (status == STATUS_OK)
        status = panel_explain_voltages(&session->target.panel, refresh, diags);
    if (status == STATUS_OK)
        status = show(session, trial, diags);
    if (status == STATUS_OK && args_flag(session->args, "save-picture"))
        status = pictures_save(session->args, refresh, trial->temperature_c, diags);
    const char *saved = args_text(session->args, "save-picture");
    if (status == STATUS_OK && !(saved && text_equal(saved, "-")))
        report(session, trial, diags);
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
        struct trial trial = {
            .refresh = {waveform, waveform->modes[0], NULL, &trial.from, &trial.to, NAN}};
        status = try_mode(session, &trial, diags);
        frame_free(&trial.from);
        frame_free(&trial.to);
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
        diag_note(diags, NOWHERE, "waiting for %s to be saved; Ctrl-C ends", watch.path);
        output_diags(diags);
        if (!watch_wait(&watch))
            break;
    }
    free(watch.path);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct session session = {.args = args, .given_c = NAN, .last_update_ms = NAN};
    if (!args_number(args, "temp", "C", &session.given_c, diags))
        return STATUS_USAGE;
    if (args_flag(args, "model") && !args_flag(args, "save-picture"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--model only shapes the saved picture; add --save-picture FILE");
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
