/* lutc batch run */
#include <inttypes.h>
#include <limits.h>
#include <unistd.h>

#include "lutc/batch/display.h"
#include "lutc/batch/keyboard.h"
#include "lutc/batch/shared.h"
#include "lutc/cli/output.h"
#include "lutc/panel/device.h"
#include "lutc/store/shared.h"
#include "lutlib/base/text.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/describe.h"

#define MS_PER_HOUR 3600000.0

enum waiting {
    WAIT_ENTER,
    WAIT_BARCODE,
    WAIT_DETECT,
    WAIT_COUNT,
};

static const struct {
    const char *name;
    const char *prompt;
} waitings[WAIT_COUNT] = {
    [WAIT_ENTER] = {"enter", "Put in a panel, then scan it or press Enter:"},
    [WAIT_BARCODE] = {"barcode", "Put in a panel, then scan it:"},
    [WAIT_DETECT] = {"detect", "Put in a panel."},
};

struct shift {
    struct station station;
    enum waiting waiting;
    int64_t target; /* units to pass; 0 for as many as there are */
    int64_t panels;
    bool json;
    FILE *screen;
    struct keyboard keyboard;
    double start_ms;
    struct supply supply;
    bool told_of_loading;
    bool ended; /* by the operator, or for want of panels or IDs */
};

/* Virtual panels are simply there, unless the operator's part is rehearsed too. */
static bool is_unattended(const struct shift *shift)
{
    return shift->waiting == WAIT_DETECT && bus_is_virtual(shift->station.bus);
}

static void prompt(const struct shift *shift, const char *text)
{
    fprintf(shift->screen, "%s\n", text);
    fflush(shift->screen);
}

/* False at the end of the input, or after a signal. */
static bool ask(struct shift *shift, const char *question, struct buffer *line)
{
    keyboard_drop_pending(&shift->keyboard);
    prompt(shift, question);
    return keyboard_read_line(&shift->keyboard, line);
}

static const char *await_line(struct shift *shift, struct arena *arena)
{
    struct buffer line = {0};
    const char *text = "";
    for (bool valid = false; !valid && !shift->ended;) {
        shift->ended = !ask(shift, waitings[shift->waiting].prompt, &line);
        text = text_trim(arena_copy_text(arena, buffer_text(&line)));
        valid = line.size <= BARCODE_MAX_BYTES && (*text || shift->waiting == WAIT_ENTER);
        if (line.size > BARCODE_MAX_BYTES)
            prompt(shift, "The barcode is too long.");
    }
    buffer_free(&line);
    return *text ? text : NULL;
}

static enum status await_panel(struct shift *shift, struct arena *arena, const char **barcode,
                               struct diags *diags)
{
    struct station *station = &shift->station;
    enum status status = STATUS_OK;
    if (shift->waiting != WAIT_DETECT) {
        *barcode = await_line(shift, arena);
    } else if (is_unattended(shift)) {
        shift->ended = shift->panels > 0 && !bus_is_tray(station->bus);
    } else {
        if (shift->panels > 0) {
            prompt(shift, "Take the panel out.");
            status = station_await(station, false, diags);
        }
        if (status == STATUS_OK && !bus_cancelled(station->bus)) {
            if (shift->panels > 0)
                display_alone(shift->screen,
                              "No panel found. If a panel is in the socket, it is NOT programmed.");
            prompt(shift, waitings[WAIT_DETECT].prompt);
            status = station_await(station, true, diags);
        }
    }
    shift->ended = shift->ended || bus_cancelled(station->bus);
    return status == STATUS_OK && !shift->ended ? bus_next_panel(station->bus, diags) : status;
}

static void show(struct shift *shift, const struct attempt *attempt, bool line_stops)
{
    if (shift->json) {
        struct buffer line = {0};
        json_t *unit = attempt_json(shift->station.job, attempt);
        json_object_set_new(unit, "ids_left", json_integer(shift->supply.left));
        json_write(unit, true, &line);
        json_decref(unit);
        output_text(&line);
        fflush(stdout);
    }
    display_attempt(shift->screen, attempt, line_stops);
    const double hours = (bus_clock_ms(shift->station.bus) - shift->start_ms) / MS_PER_HOUR;
    display_progress(shift->screen, &shift->station, hours, shift->supply.left);
    if (shift->station.loading == LOADING_CANNOT_TELL && !shift->told_of_loading) {
        shift->told_of_loading = true;
        prompt(shift, "Note: only the bytes are verified on this chip. You can continue.");
    }
}

/* An operator's screen gets no remedy that is the engineer's. A log or a rehearsal keeps them. */
static void refer_to_engineer(const struct shift *shift, struct diags *diags)
{
    for (size_t i = 0; i < diags->count && isatty(STDERR_FILENO) && !is_unattended(shift); i++)
        diags->items[i].message =
            arena_printf(&diags->arena, "%s; call the engineer", diags->items[i].problem);
}

static enum status serve_panel(struct shift *shift, struct diags *diags)
{
    struct station *station = &shift->station;
    struct arena arena = {0};
    struct attempt attempt = {0};
    const char *barcode = NULL;
    enum status status = await_panel(shift, &arena, &barcode, diags);
    if (status == STATUS_OK && !shift->ended) {
        if (!is_unattended(shift))
            display_alone(shift->screen, "Working. Do not touch the panel.");
        status = station_process(station, &arena, barcode, &attempt, diags);
        if (!is_unattended(shift))
            display_clear(shift->screen);
    }
    if (attempt.number) {
        const enum status counted = ledger_supply(station->ledger, &shift->supply, diags);
        status = status == STATUS_OK ? counted : status;
        shift->panels++;
        struct diags later = {0}; /* check_can_go_on() reports it */
        show(shift, &attempt,
             status != STATUS_OK || station_check_running(station, &later) != STATUS_OK);
        diags_free(&later);
        refer_to_engineer(shift, diags);
        output_diags(diags);
    }
    shift->ended = shift->ended || attempt.outcome == OUTCOME_BURNING;
    arena_free(&arena);
    return status;
}

/* With no IDs left, a panel can still come back to be finished or looked up; a tray's cannot. */
static bool has_work(const struct shift *shift)
{
    const bool may_come_back = shift->supply.has_unfinished || shift->panels == 0;
    return shift->supply.left > 0 || (may_come_back && !bus_is_tray(shift->station.bus));
}

static enum status check_can_go_on(const struct shift *shift, struct diags *diags)
{
    if (ferror(stdout)) {
        clearerr(stdout); /* main() would report it with an errno that is long gone */
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the line stopped because standard output cannot be written" REMEDY
                         "see 'lutc batch report' for every unit");
    }
    return station_check_running(&shift->station, diags);
}

static enum status conclude(const struct shift *shift, struct diags *diags)
{
    const struct station *station = &shift->station;
    const int64_t passed = station->counts[OUTCOME_PASS];
    const bool ran_out = shift->supply.left == 0;
    const enum status worst = station->worst_in_a_row;
    if (shift->target && passed < shift->target)
        return diag_fail(diags, worst != STATUS_OK ? worst : STATUS_NO, NOWHERE,
                         "the run ended with %" PRId64 " of %" PRId64 " passed%s", passed,
                         shift->target, ran_out ? " because the job has no IDs left" : "");
    if (ran_out && shift->panels == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "job '%s' has no IDs left" REMEDY "make a new job", station->job->name);
    if (ran_out)
        diag_note(diags, NOWHERE, "job '%s' has no IDs left", station->job->name);
    return worst;
}

static enum status work(struct shift *shift, struct diags *diags)
{
    struct station *station = &shift->station;
    enum status status = station_start(station, diags);
    if (status != STATUS_OK)
        return status;
    shift->start_ms = bus_clock_ms(station->bus);
    while (status == STATUS_OK && !shift->ended && has_work(shift) &&
           (!shift->target || station->counts[OUTCOME_PASS] < shift->target)) {
        status = serve_panel(shift, diags);
        if (status == STATUS_OK)
            status = check_can_go_on(shift, diags);
    }
    /* Or the shell would run a barcode that was scanned during the last burn. */
    if (shift->waiting != WAIT_DETECT)
        keyboard_drop_pending(&shift->keyboard);
    if (!is_unattended(shift) && shift->panels > 0 && isatty(fileno(shift->screen)))
        prompt(shift, "\nThe station has stopped. Do not put in a panel.");
    status = status == STATUS_OK ? conclude(shift, diags) : status;
    refer_to_engineer(shift, diags);
    return status;
}

static enum status confirm(const struct args *args, struct shift *shift, struct diags *diags)
{
    const struct station *station = &shift->station;
    struct grid details = {0};
    struct buffer text = {0};
    describe_job(station->job, &details);
    GRID_PAIR(&details, "IDs left", "%" PRId64, shift->supply.left);
    GRID_PAIR(&details, "station", "%s, operator %s, on %s", station->name, station->operator_name,
              bus_identity(station->bus));
    GRID_PAIR(&details, "date", "%s", stamp_format_local(stamp_now_ms()).text);
    grid_finish(&details, &text);
    prompt(shift, text.data);
    const bool agreed =
        args_flag(args, "yes") ||
        (ask(shift, "A burn cannot be undone. Type 'burn' to start the line:", &text) &&
         text_equal_fold(text_trim(text.data), "burn"));
    buffer_free(&text);
    return agreed ? STATUS_OK
                  : diag_fail(diags, STATUS_NO, NOWHERE, "declined, so nothing was burnt");
}

static enum status read_options(const struct args *args, struct shift *shift, struct diags *diags)
{
    const char *wait = args_text(args, "wait");
    while (shift->waiting < WAIT_COUNT &&
           !(wait && text_equal_fold(wait, waitings[shift->waiting].name)))
        shift->waiting++;
    if (wait && shift->waiting == WAIT_COUNT)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--wait '%s' is unknown" REMEDY "give enter, barcode or detect", wait);

    if (!args_integer(args, "count", 1, COUNTER_MAX, &shift->target, diags))
        return STATUS_USAGE;
    return station_check(&shift->station, diags);
}

static enum status run_job(const struct args *args, struct ledger *ledger,
                           const struct batch_job *job, struct diags *diags)
{
    char host[HOST_NAME_MAX + 1] = "unknown";
    gethostname(host, HOST_NAME_MAX);
    struct shift shift = {
        .station = {.ledger = ledger,
                    .job = job,
                    .name = args_flag(args, "station") ? args_text(args, "station") : host,
                    .operator_name = stamp_author(args_text(args, "operator")),
                    .confirmed_date = args_text(args, "confirm-date")},
        .json = args_flag(args, "json"),
        .screen = args_flag(args, "json") ? stderr : stdout,
    };
    enum status status = read_options(args, &shift, diags);

    if (status == STATUS_OK)
        status = ledger_supply(ledger, &shift.supply, diags);
    if (status == STATUS_OK)
        status = device_open(args, job->burn.controller->name, true, &shift.station.bus, diags);
    if (status != STATUS_OK)
        return status;
    if (shift.waiting == WAIT_COUNT)
        shift.waiting = bus_is_virtual(shift.station.bus) ? WAIT_DETECT : WAIT_ENTER;
    output_diags(diags);
    status = confirm(args, &shift, diags);
    if (status == STATUS_OK)
        status = work(&shift, diags);
    return device_close(shift.station.bus, status, diags);
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_job(args, LEDGER_WRITE, run_job, diags);
}

static const struct option_spec options[] = {
    {"count", 0, "N", "end once this many units have passed"},
    {"wait", 0, "enter|barcode|detect", "what starts each panel (default: enter)"},
    {"station", 0, "NAME", "this fixture, for the ledger and {station} (default: the host's name)"},
    {"operator", 0, "NAME", "who runs the station (default: $LUTC_AUTHOR, else your login name)"},
    {"confirm-date", 0, "YYYY-MM-DD", "today's date, if the job has a record from a later time"},
    {"yes", 0, NULL, "start without asking for the typed word"},
    {"json", 0, NULL, "print a line of JSON for each panel, and other text on standard error"},
    {0},
};

const struct command batch_run_command = {
    .name = "run",
    .operands = "NAME --device DEVICE",
    .summary = "Feed panels to a job: reserve an ID, burn, verify, record",
    .details = "The station runs until --count units have passed, the IDs or the input end, too "
               "many panels fail in a row, or you press Ctrl-C, which lets a burn end safely. Text "
               "that is typed or scanned before Enter is recorded as the panel's barcode. A panel "
               "whose burn was interrupted is recognised and finished; a panel that passed gets no "
               "new ID.\nsim:DIR feeds fresh virtual panels without waiting, and sim:FILE that one "
               "panel. They use up the job's IDs, so rehearse in a store of its own.",
    .examples = "lutc batch run lot7 --device ftdi --wait barcode --station A1 --operator op1\n"
                "lutc batch run lot7 --device sim:tray --count 100 --yes --db rehearsal.db\n",
    .options = {device_options, options, assume_chip_options, database_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
