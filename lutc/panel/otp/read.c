/* lutc otp read */
#include "lutc/cli/output.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"
#include "lutlib/otp/options_file.h"

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "dump the waveform area, and Solomon's options to FILE.regs"},
    {0},
};

static enum status write_dump(const char *path, const struct otp_image *image, struct diags *diags)
{
    if (text_equal(path, "-")) {
        if (image->has_options)
            diag_note(diags, NOWHERE,
                      "the display options are not written" REMEDY "give -o FILE to save them too");
        return output_write(path, image->bytes, image->size, diags);
    }
    struct buffer options_path = {0};
    struct buffer listing = {0};
    buffer_printf(&options_path, "%s" OTP_OPTIONS_SUFFIX, path);
    if (image->has_options)
        otp_options_format(image, &listing);
    const struct file_contents files[] = {
        {path, image->bytes, image->size},
        {options_path.data, listing.data, listing.size},
    };
    const enum status status = file_replace_all(files, image->has_options ? 2 : 1, diags);
    buffer_free(&options_path);
    buffer_free(&listing);
    return status;
}

static enum status read_panel(const struct args *args, struct panel *panel,
                              const struct procedures *procedures, struct diags *diags)
{
    const char *path = args_text(args, "output");
    struct otp_contents contents;
    enum status status = panel_identify_for_reading(panel, diags);
    if (status == STATUS_OK)
        status = otp_contents_read(panel, procedures, true, &contents, diags);
    if (status == STATUS_OK && path)
        status = write_dump(path, &contents.image, diags);
    if (status != STATUS_OK || (output_is_stdout(args, "output")))
        return status;

    struct facts facts = facts_new(panel);
    facts_contents(&facts, &contents);
    if (contents.known_bytes == 0)
        GRID_PAIR(&facts.grid, "waveform area", "no way to dump it is known");
    if (path)
        FACTS_LINE(&facts, "output", json_text(path), "wrote", "%s: %zu bytes%s", path,
                   contents.image.size,
                   contents.image.has_options ? ", and the display options beside it" : "");
    facts_print(&facts, args, diags);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    const char *path = args_text(args, "output");
    if (output_is_stdout(args, "output") && args_flag(args, "json"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the dump and --json would share standard output" REMEDY "give -o FILE");
    struct target target = {0};
    struct procedures procedures;
    enum status status = target_choose(args, NULL, true, &target, diags);
    if (status == STATUS_OK)
        status = panel_check_readable(target.panel.controller, diags);
    if (status == STATUS_OK)
        status = target_procedures(args, &target, &procedures, diags);
    if (status == STATUS_OK && path && procedures.of[PROCEDURE_READ].step_count == 0)
        status = diag_fail(diags, STATUS_NO, NOWHERE,
                           "how to dump the waveform area of the %s is unknown: %s" REMEDY
                           "read its waveforms with 'lutc panel read'",
                           target.panel.controller->name,
                           target.panel.controller->evidence[OTP_WAVEFORM].detail);
    if (status == STATUS_OK && path && !text_equal(path, "-") &&
        otp_needs_options(target.panel.controller))
        status =
            file_guard_announce(arena_printf(&target.arena, "%s" OTP_OPTIONS_SUFFIX, path), diags);
    if (status == STATUS_OK)
        status = target_open(args, &target, diags);
    if (status == STATUS_OK)
        status = read_panel(args, &target.panel, &procedures, diags);
    return target_close(&target, status, diags);
}

const struct command otp_read_command = {
    .name = "read",
    .summary = "Show a panel's User ID, VCOM and version, and dump its OTP",
    .details = "Identifies the chip, proves that reads work, and reads everything twice. It sends "
               "no burn command and leaves VPP off. A dump holds every bank, and is written only "
               "if every byte is known to have come from OTP.",
    .examples = "lutc otp read --device ftdi --panel GDEY0213B74H --json\n"
                "lutc otp read --device sim:try.sim,factory --controller uc8175 -o factory.otp\n",
    .options = {options, device_options, assume_chip_options, target_options, procedure_options,
                json_options},
    .run = run,
};
