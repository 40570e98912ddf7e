/* lutc batch new */
#include <math.h>
#include <string.h>

#include "lutc/batch/shared.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/panel/device.h"
#include "lutc/store/shared.h"
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/store/reference.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/describe.h"

#define MAX_STOP_AFTER 1000000

struct proposal {
    const struct args *args;
    struct arena arena;
    struct batch_job_request request;
    const char *reference; /* of the waveform */
    struct waveform *waveform;
    struct waveform one_mode; /* a view of it; the store gets every mode */
    struct batch_job job;
};

static enum status read_window(struct proposal *proposal, struct diags *diags)
{
    const char *text = args_text(proposal->args, "vcom-window");
    const char *dots = text ? strstr(text, "..") : NULL;
    double a = NAN;
    double b = NAN;
    if (text && (!dots ||
                 number_parse(arena_copy(&proposal->arena, text, (size_t)(dots - text)), "V", &a) !=
                     NUMBER_OK ||
                 number_parse(dots + 2, "V", &b) != NUMBER_OK))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--vcom-window '%s' is not a range of volts" REMEDY
                         "give one such as -1.5..-0.9",
                         text);
    proposal->request.vcom_window_v = (struct limit){fmin(a, b), fmax(a, b)};
    return STATUS_OK;
}

static enum status read_options(struct proposal *proposal, struct diags *diags)
{
    const struct args *args = proposal->args;
    struct batch_job_request *request = &proposal->request;
    *request = (struct batch_job_request){
        .name = args->operands[0],
        .burn = {.user_id = true,
                 .like_path = args_text(args, "like"),
                 .procedure_path = args_text(args, "procedure"),
                 .accept_inferred = args_flag(args, "accept-inferred")},
        .stop_after = DEFAULT_STOP_AFTER,
        .template = args_text(args, "id-template"),
        .range = args_text(args, "range"),
        .list_path = args_text(args, "ids"),
    };
    if (request->list_path ? request->template || request->range
                           : !request->template || !request->range)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "give the IDs either as --id-template with --range, or as --ids");
    if (args_flag(args, "mode") && !args_flag(args, "waveform"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--mode needs a waveform" REMEDY "add --waveform");
    if (!args_require(args, "panel", diags) ||
        !args_integer(args, "stop-after", 1, MAX_STOP_AFTER, &request->stop_after, diags))
        return STATUS_USAGE;
    if (args_flag(args, "vcom") && vcom_parse(args_text(args, "vcom"), &request->burn.vcom,
                                              &request->burn.vcom_v, diags) != STATUS_OK)
        return STATUS_USAGE;
    request->burn.profile =
        profile_load(&proposal->arena, args_text(args, "panel"), NOWHERE, diags);
    if (!request->burn.profile)
        return STATUS_USAGE;
    request->burn.controller = request->burn.profile->controller;
    return read_window(proposal, diags);
}

static bool is_stored(const char *reference)
{
    return text_starts(reference, STORE_PREFIX);
}

/* NAME@REV, as `store add` prints it, needs no prefix where no file has that name. */
static const char *full_reference(struct arena *arena, const char *given)
{
    const bool is_bare =
        !is_stored(given) && strchr(given, '@') && !strpbrk(given, "/#") && !file_is_regular(given);
    return is_bare ? arena_printf(arena, STORE_PREFIX "%s", given) : given;
}

static enum status load_waveform(struct proposal *proposal, struct diags *diags)
{
    const struct args *args = proposal->args;
    struct input_request input;
    proposal->reference = full_reference(&proposal->arena, args_text(args, "waveform"));
    enum status status = load_request(args, proposal->reference, &input, diags);
    input.check.strict = true;
    if (status == STATUS_OK)
        status = input_load(&input, &proposal->waveform, diags);
    if (status != STATUS_OK)
        return status;
    const char *mode = args_text(args, "mode");
    proposal->request.burn.check = input.check;
    proposal->request.burn.waveform = &proposal->one_mode;
    proposal->one_mode = *proposal->waveform;
    for (size_t i = 0; mode && i < proposal->waveform->mode_count; i++) {
        if (proposal->waveform->modes[i] == waveform_find_mode(proposal->waveform, mode)) {
            proposal->one_mode.modes += i;
            proposal->one_mode.mode_count = 1;
            proposal->job.mode = proposal->one_mode.modes[0]->name;
            return STATUS_OK;
        }
    }
    return mode ? waveform_select(proposal->waveform, mode, NAN, diags) : STATUS_OK;
}

/* A unit must lead back to a revision, so a file becomes one. */
static enum status name_revision(struct proposal *proposal, struct diags *diags)
{
    struct revision revision;
    bool added = false;
    const char *message = arena_printf(&proposal->arena, "for batch job %s", proposal->job.name);
    const enum status status =
        is_stored(proposal->reference)
            ? store_resolve(args_text(proposal->args, "db"), &proposal->arena,
                            proposal->waveform->file, &revision, diags)
            : store_add(proposal->args, proposal->waveform, message, &proposal->arena, &revision,
                        &added, diags);
    if (status != STATUS_OK)
        return status;
    if (added)
        diag_note(diags, AT(proposal->waveform->file, 0), "added to the store as %s",
                  revision.label);
    proposal->job.revision = revision.label;
    proposal->job.revision_sha256 = revision.sha256;
    return STATUS_OK;
}

static enum status enter(struct proposal *proposal, struct diags *diags)
{
    struct ledger *ledger;
    enum status status =
        ledger_open(args_text(proposal->args, "db"), LEDGER_CREATE, &ledger, diags);
    if (status == STATUS_OK && proposal->waveform)
        status = ledger_check_job(ledger, &proposal->job, diags);
    if (status == STATUS_OK && proposal->waveform)
        status = name_revision(proposal, diags);
    if (status == STATUS_OK)
        status = ledger_add_job(ledger, &proposal->job,
                                stamp_author(args_text(proposal->args, "author")), diags);
    ledger_close(ledger);
    return status;
}

static enum status print_job(const struct args *args, struct ledger *ledger,
                             const struct batch_job *job, struct diags *diags)
{
    (void)ledger;
    const struct limit window = job->burn.vcom_limit_v;
    if (job->burn.vcom == VCOM_SENSED && isnan(window.min) && isnan(window.max))
        diag_note(diags, NOWHERE,
                  "the profile sets no VCOM limits, so any sensed value will be burnt" REMEDY
                  "use --vcom-window to reject outliers");
    if (args_flag(args, "json")) {
        output_json(json_pack("{so}", "job", job_json(job)), diags);
        return STATUS_OK;
    }
    struct grid details = {0};
    struct buffer text = {0};
    describe_job(job, &details);
    grid_finish(&details, &text);
    output_diags(diags);
    output_text(&text);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct proposal proposal = {.args = args};
    enum status status = read_options(&proposal, diags);
    if (status == STATUS_OK && args_flag(args, "waveform"))
        status = load_waveform(&proposal, diags);
    if (status == STATUS_OK)
        status = batch_job_prepare(&proposal.request, &proposal.job, diags);
    proposal.job.burn.assume_chip = args_flag(args, "assume-chip");
    if (status == STATUS_OK)
        status = burn_job_check_assumed(&proposal.job.burn, diags);
    if (status == STATUS_OK)
        status = enter(&proposal, diags);
    batch_job_free(&proposal.job);
    waveform_free(proposal.waveform);
    arena_free(&proposal.arena);
    /* What is shown is read back, as a station will read it. */
    return status == STATUS_OK ? with_job(args, LEDGER_READ, print_job, diags) : status;
}

static const struct option_spec options[] = {
    {"id-template", 0, "TEMPLATE", "how to make each ID, such as 'LOT{n:07}'"},
    {"range", 0, "A..B", "the first and last value of the template's counter"},
    {"ids", 0, "FILE", "a CSV list of IDs, in place of a template"},
    {"waveform", 0, "REF", "burn this too: NAME@REV, or a file, which is added to the store"},
    {"mode", 0, "NAME", "only this mode of the waveform"},
    {"vcom", 0, "VOLTS|sense", "burn this VCOM, or the one that each chip measures"},
    {"vcom-window", 0, "A..B", "fail a panel whose sensed VCOM is outside these volts"},
    {"stop-after", 0, "N", "stop a station after this many failures in a row (default: 3)"},
    {"accept-inferred", 0, NULL, "allow burns whose sequence is inferred, not documented"},
    {"like", 0, "DUMP", "a factory dump of this panel type, to confirm a map that is in doubt"},
    {"procedure", 0, "FILE", "the vendor's burn sequences, in place of lutc's"},
    {0},
};

const struct command batch_new_command = {
    .name = "new",
    .operands = "NAME --panel PANEL (--id-template TEMPLATE --range A..B | --ids FILE)",
    .summary = "Check a job strictly, and freeze it in the store",
    .details = "The job keeps the exact images, the burn procedure and the limits. Every ID must "
               "have exactly the chip's length, and belong to no other job.\n"
               "A template is text with one counter: {n:07} decimal, {n:04X} hex, or {n:be4} or "
               "{n:le4} raw bytes. It may have {date:YYWW} (of YYYY, YY, MM, DD, DDD and WW), "
               "{station:2}, {hex:CAFE}, and a check byte of all the earlier bytes: {check:crc8}, "
               "{check:sum} or {check:zeros}.",
    .examples = "lutc batch new lot7 --panel GDEY0213B74H --waveform store:shelf@released "
                "--vcom sense --vcom-window -1.5..-0.9 --accept-inferred --id-template "
                "'LOT{n:07}' --range 1..500\n"
                "lutc batch new tags --panel GDEW0102I4F --ids customer.csv\n",
    .options = {options, assume_chip_options, input_options, author_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
