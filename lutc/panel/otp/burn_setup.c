/* From the command line to a burn job and a pre-flight. */
#include "lutc/panel/otp/burn_setup.h"

#include "lutc/cli/input_options.h"
#include "lutlib/base/number.h"

const struct option_spec setup_options[] = {
    {"image", 0, "FILE", "an OTP image or dump, in place of a waveform"},
    {"user-id", 0, "ID", "text, or hex:DIGITS, of exactly the chip's length"},
    {"vcom", 0, "VOLTS",
     "the VCOM of every slot or block, and of the VCOM cell (to burn, also 'sense')"},
    {"mode", 0, "NAME", "only this mode of the waveform"},
    ASSUME_CHIP_OPTION,
    {0},
};

static enum status load_waveform(const struct args *args, bool compare_only,
                                 struct waveform **waveform, struct diags *diags)
{
    if (compare_only)
        return load_built(args, args->operands[0], waveform, diags);
    struct input_request request;
    enum status status = load_request(args, args->operands[0], &request, diags);
    request.check.strict = true;
    if (status == STATUS_OK)
        status = input_load(&request, waveform, diags);
    return status == STATUS_OK ? load_select(args, *waveform, diags) : status;
}

static enum status prepare_job(const struct args *args, bool compare_only, struct burn_setup *setup,
                               struct diags *diags)
{
    const char *id = args_text(args, "user-id");
    const char *vcom = args_text(args, "vcom");
    struct input_request input;
    enum status status = load_request(args, NULL, &input, diags);
    struct burn_request request = {
        .controller = setup->target.panel.controller,
        .profile = setup->target.panel.profile,
        .waveform = setup->waveform,
        .image_path = args_text(args, "image"),
        .check = input.check,
        .kind = input.kind,
        .user_id = id != NULL,
        .like_path = args_text(args, "like"),
        .procedure_path = args_text(args, "procedure"),
        .accept_inferred = args_flag(args, "accept-inferred"),
        .compare_only = compare_only,
    };
    if (status == STATUS_OK && vcom)
        status = vcom_parse(vcom, &request.vcom, &request.vcom_v, diags);

    if (status == STATUS_OK && args_flag(args, "mode") && !setup->waveform)
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "--mode needs a waveform to choose from");
    if (status == STATUS_OK)
        status = burn_job_prepare(&request, &setup->job, diags);
    if (status == STATUS_OK && id)
        status = user_id_parse(request.controller, id, setup->unit.user_id, diags);
    setup->job.assume_chip = setup->target.panel.assumed;
    setup->unit.reburn = args_flag(args, "reburn");
    return status == STATUS_OK ? burn_job_check_assumed(&setup->job, diags) : status;
}

enum status setup_start(const struct args *args, bool compare_only, struct burn_setup *setup,
                        struct diags *diags)
{
    enum status status = args_require(args, "device", diags) ? STATUS_OK : STATUS_USAGE;
    if (status == STATUS_OK && args->operand_count > 0)
        status = load_waveform(args, compare_only, &setup->waveform, diags);
    if (status == STATUS_OK)
        status = target_choose(args, setup->waveform, true, &setup->target, diags);
    if (status == STATUS_OK)
        status = prepare_job(args, compare_only, setup, diags);
    if (status == STATUS_OK)
        status = target_open(args, &setup->target, diags);
    if (status == STATUS_OK)
        status = burn_preflight(&setup->job, setup->target.panel.bus, &setup->found, diags);
    setup->target.panel.rivals = setup->found.rivals;
    return status;
}

enum status setup_close(struct burn_setup *setup, enum status status, struct diags *diags)
{
    status = target_close(&setup->target, status, diags);
    burn_job_free(&setup->job);
    waveform_free(setup->waveform);
    return status;
}

static void describe_waveform(const struct burn_setup *setup, const struct burn_plan *plan,
                              struct buffer *out)
{
    const struct controller *controller = setup->job.controller;
    if (setup->waveform)
        buffer_printf(out, "'%s'", setup->waveform->name);
    else
        buffer_puts(out, setup->job.has_image ? "the image" : "the panel's own");
    if (controller->otp->banks > 1 && setup->job.image.size <= controller->otp->bank_bytes)
        buffer_printf(out, ", in bank %u", plan->bank);
    if (setup->job.vcom != VCOM_KEEP && !plan->held.image.has_options)
        buffer_printf(out, ", with VCOM %s", vcom_words(controller, plan->wanted.vcom_code).text);
}

static void describe_wanted(const struct burn_setup *setup, const struct burn_plan *plan,
                            enum region_id region, struct buffer *out)
{
    const struct otp_contents *wanted = &plan->wanted;
    const uint8_t vcom_code =
        setup->job.vcom == VCOM_SENSED ? setup->unit.vcom_code : setup->job.vcom_code;
    const struct controller *controller = setup->job.controller;
    if (region == REGION_USER_ID)
        user_id_format(wanted->user_id, controller->otp->user_id_bytes, out);
    else if (region == REGION_OPTIONS)
        buffer_hex(out, wanted->image.options, controller->otp->option_bytes, " ");
    else if (region == REGION_VCOM)
        buffer_puts(out, vcom_words(controller, vcom_code).text);
    else
        describe_waveform(setup, plan, out);
}

json_t *setup_describe(const struct burn_setup *setup, const struct burn_plan *plan,
                       const char *const *verdicts, struct buffer *out)
{
    static const char *const keys[REGION_COUNT] = {"user_id", "options", "vcom", "waveform"};
    json_t *regions = json_object();
    struct grid grid = {0};
    grid_columns(&grid, "region|wanted|on the panel");
    for (enum region_id id = 0; id < REGION_COUNT; id++) {
        const struct region *region = &plan->regions[id];
        if (region->state == REGION_UNTOUCHED)
            continue;
        struct buffer wanted = {0};
        describe_wanted(setup, plan, id, &wanted);
        GRID_CELLS(&grid, region_name(id), buffer_text(&wanted));
        if (region->state == REGION_BLANK || region->state == REGION_IDENTICAL)
            GRID_CELLS(&grid, verdicts[region->state]);
        else
            grid_cell(&grid, "%s (%zu byte%s, from 0x%zX)", verdicts[region->state],
                      region->differing_bytes, number_plural(region->differing_bytes),
                      region->first_difference);
        buffer_free(&wanted);
        json_object_set_new(regions, keys[id],
                            json_pack("{s:s, s:I}", "state", region_state_name(region->state),
                                      "differing_bytes", (json_int_t)region->differing_bytes));
    }
    grid_finish(&grid, out);
    return regions;
}

const char *setup_describe_loading(enum loading loading, struct facts *facts)
{
    facts_set(facts, "loading", json_text(loading_name(loading)));
    if (loading == LOADING_CANNOT_TELL)
        return "not checked: this chip cannot say which band it loads from OTP; try a refresh from "
               "OTP, warm and cold\n";
    return loading == LOADING_CONFIRMED ? "the chip loads each band from OTP\n" : "";
}
