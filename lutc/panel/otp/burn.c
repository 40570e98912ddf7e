/* lutc otp burn */
#include <math.h>

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/panel/otp/burn_setup.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define CONSENT "burn"

static const struct option_spec options[] = {
    {"dry-run", 0, NULL, "read the panel and show the plan, with no burn command and no VPP"},
    {"yes", 0, NULL, "do not ask"},
    {"accept-inferred", 0, NULL,
     "allow a sequence or map that this chip's datasheet does not give"},
    {"like", 0, "DUMP", "a factory dump of this panel type, to confirm an inferred map"},
    {"reburn", 0, NULL, "allow a second burn: add missing bits, or use the UC8175's second bank"},
    {0},
};

static const char *const verdicts[] = {
    [REGION_BLANK] = "blank",
    [REGION_IDENTICAL] = "identical: nothing to burn",
    [REGION_PARTIAL] = "programmed: needs more bits",
    [REGION_CONFLICT] = "conflict",
};

/* How the command ended: a word for JSON, and a sentence. */
struct ending {
    const char *word;
    const char *text; /* NULL where an error says it */
    enum loading loading;
};

static const struct ending burn_endings[] = {
    [BURN_UNCHANGED] = {.word = "unchanged"},
    [BURN_VERIFIED] = {.word = "verified",
                       .text = "burnt and verified: every byte reads back as wanted"},
    [BURN_CHANGED] = {.word = "changed"},
    [BURN_UNKNOWN] = {.word = "unknown"},
};

static json_t *describe_evidence(const struct burn_job *job, struct buffer *out)
{
    json_t *levels = json_object();
    buffer_puts(out, "\nevidence (none of it has run on silicon)\n");
    for (enum otp_operation operation = 0; operation < OTP_OPERATION_COUNT; operation++) {
        if (!burn_job_has(job, operation))
            continue;
        buffer_printf(out, "  %-10s", otp_operation_names[operation]);
        burn_job_evidence(job, operation, out);
        buffer_putc(out, '\n');
        json_object_set_new(levels, otp_operation_keys[operation],
                            json_text(evidence_level_name(burn_job_level(job, operation))));
    }
    return levels;
}

/* With --json, standard output is kept for the object. */
static void show_plan(const struct args *args, const struct burn_setup *setup,
                      const struct burn_plan *plan, struct facts *facts)
{
    const struct otp_contents *wanted = &plan->wanted;
    const struct controller *controller = setup->job.controller;
    struct buffer text = {0};
    facts_temperature(facts, setup->found.temperature_c);
    const double vpp_v = burn_job_vpp_v(&setup->job);
    FACTS_LINE(facts, "vpp", json_figure(vpp_v), "VPP", "%s%s%s",
               isnan(vpp_v) ? "not used" : number_format(vpp_v, 2).text, isnan(vpp_v) ? "" : " V",
               burn_job_vpp_harms_others(&setup->job) ? ", which damages every other chip" : "");
    facts_preset_vcom(facts, &plan->held.image);
    grid_finish(&facts->grid, &text);
    buffer_putc(&text, '\n');
    facts_set(facts, "regions", setup_describe(setup, plan, verdicts, &text));
    facts_set(facts, "evidence", describe_evidence(&setup->job, &text));
    facts_set(facts, "bank", json_integer(plan->bank));
    facts_set(facts, "user_id", json_hex(wanted->user_id, controller->otp->user_id_bytes));
    facts_set(facts, "vcom",
              wanted->has_vcom ? json_figure(panel_vcom_volts(controller, wanted->vcom_code))
                               : json_null());
    if (plan->replaces_bank && setup->unit.reburn)
        buffer_puts(&text, "\nthis uses the second bank: the waveform cannot be replaced again\n");
    buffer_putc(&text, '\n');
    if (!args_flag(args, "json"))
        output_text(&text);
    else if (!args_flag(args, "yes") && !args_flag(args, "dry-run"))
        fputs(text.data, stderr);
    buffer_free(&text);
    fflush(stdout);
}

/* Printing uses findings up, and the JSON object still needs them. */
static void show_findings(const struct args *args, struct diags *diags)
{
    struct diags copy = {0};
    diags_append(&copy, diags);
    output_diags(args_flag(args, "json") ? &copy : diags);
    diags_free(&copy);
}

static bool ask(const struct args *args, struct diags *diags)
{
    char line[64];
    show_findings(args, diags);
    fputs("A burn cannot be undone. Type '" CONSENT "' to continue: ", stderr);
    if (device_is_cancelled() || !fgets(line, sizeof line, stdin)) {
        fputc('\n', stderr);
        return false;
    }
    return text_equal_fold(text_trim(line), CONSENT);
}

static enum status confirm_identical(const struct burn_plan *plan, struct bus *bus,
                                     struct ending *ending, struct diags *diags)
{
    const enum status status = burn_check_loading(plan, bus, &ending->loading, diags);
    if (status != STATUS_OK)
        return status;
    if (ending->loading == LOADING_WRONG) {
        ending->word = "refused";
        return STATUS_NO;
    }
    ending->word = "identical";
    ending->text = "nothing to burn: the panel already holds this";
    return STATUS_OK;
}

static enum status carry_out(const struct args *args, const struct burn_plan *plan, struct bus *bus,
                             struct ending *ending, struct diags *diags)
{
    *ending = burn_endings[BURN_UNCHANGED];
    if (!burn_plan_has_work(plan))
        return confirm_identical(plan, bus, ending, diags);
    enum status status = burn_check_bus(plan, bus, diags);
    if (status == STATUS_OK && args_flag(args, "dry-run")) {
        *ending = (struct ending){.word = "dry-run", .text = "dry run: nothing was burnt"};
        return STATUS_OK;
    }
    if (status == STATUS_OK && !args_flag(args, "yes")) {
        if (!ask(args, diags)) {
            ending->word = "declined";
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "declined, and nothing was burnt" REMEDY "type '" CONSENT
                             "', or pass --yes");
        }
        status = burn_recheck(plan, bus, diags);
    }
    if (status != STATUS_OK) {
        diag_note(diags, NOWHERE, BURN_NOT_BEGUN_MESSAGE);
        return status;
    }
    struct burn_outcome outcome;
    status = burn_run(plan, bus, &outcome, diags);
    *ending = burn_endings[outcome.result];
    ending->loading = outcome.loading;
    return status;
}

static enum status burn(const struct args *args, const struct burn_setup *setup,
                        struct diags *diags)
{
    struct bus *bus = setup->target.panel.bus;
    struct burn_plan plan;
    struct facts facts = facts_new(&setup->target.panel);
    struct ending ending = {.word = "refused"};
    enum status status = burn_plan(&setup->job, &setup->found.held, &setup->unit, &plan, diags);
    show_plan(args, setup, &plan, &facts);
    if (status == STATUS_OK)
        status = carry_out(args, &plan, bus, &ending, diags);
    facts_set(&facts, "result", json_text(ending.word));
    const char *loading = setup_describe_loading(ending.loading, &facts);
    facts_print(&facts, args, diags);
    if (ending.text && !args_flag(args, "json"))
        printf("%s\n%s", ending.text, loading);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct burn_setup setup = {0};
    enum status status = setup_start(args, false, &setup, diags);
    if (status == STATUS_OK && setup.job.vcom == VCOM_SENSED)
        status = burn_sense(&setup.job, setup.target.panel.bus, &setup.found, &setup.unit.vcom_code,
                            diags);
    if (status == STATUS_DEVICE || (status != STATUS_OK && setup.target.panel.bus))
        diag_note(diags, NOWHERE, BURN_NOT_BEGUN_MESSAGE);
    if (status == STATUS_OK)
        status = burn(args, &setup, diags);
    return setup_close(&setup, status, diags);
}

const struct command otp_burn_command = {
    .name = "burn",
    .operands = "[WAVEFORM]",
    .summary = "Burn a waveform, a User ID or VCOM into a panel, permanently",
    .details =
        "Runs the rules strictly, identifies the chip, proves that reads work, and reads the panel "
        "twice. It then shows the plan and asks for a typed word. The bytes that activate the data "
        "are burnt last, VPP is on only around each burn, and every byte is read back. If the chip "
        "supports it, lutc then checks that each band loads from OTP.\n\nA region that already has "
        "the same bytes is skipped, and a region with other bytes is refused. A User ID is never "
        "changed. A waveform needs a panel profile. None of the sequences has run on silicon: "
        "'lutc list controllers' shows the evidence for each.\n\nExit codes: 0 verified; 1 refused "
        "or declined; 3 device trouble, and nothing changed; 4 a burn began and did not verify.",
    .examples = "lutc otp burn shelf.xml --device sim:try.sim --accept-inferred --dry-run\n"
                "lutc otp burn shelf.xml --user-id LOT0000042 --vcom sense --device ftdi "
                "--accept-inferred\n"
                "lutc otp burn --image vendor.otp --panel GDEW029T5D --device ftdi --yes\n",
    .options = {setup_options, options, device_options, input_options, procedure_options,
                json_options},
    .max_operands = 1,
    .run = run,
};
