#include "lutc/panel/target.h"

#include "lutlib/base/file.h"

const struct option_spec target_options[] = {
    {"panel", 0, "PANEL", "a panel's name (see 'lutc list panels'), or a profile file"},
    {"controller", 0, "CHIP", "the panel's chip, where it has no profile"},
    {0},
};

const struct option_spec procedure_options[] = {
    {"procedure", 0, "FILE", "the chip vendor's sequences, in place of 'lutc otp procedure'"},
    {0},
};

enum status target_choose(const struct args *args, const struct waveform *waveform, bool required,
                          struct target *target, struct diags *diags)
{
    const struct chip_names names = {args_text(args, "controller"), args_text(args, "panel"),
                                     waveform, required};
    target->panel.assumed = args_flag(args, "assume-chip");
    return panel_choose_chip(&target->panel, names, &target->arena, diags);
}

enum status target_open(const struct args *args, struct target *target, struct diags *diags)
{
    const struct controller *controller = target->panel.controller;
    return device_open(args, controller ? controller->name : NULL, false, &target->panel.bus,
                       diags);
}

enum status target_procedures(const struct args *args, struct target *target,
                              struct procedures *procedures, struct diags *diags)
{
    const struct controller *controller = target->panel.controller;
    const char *path = args_text(args, "procedure");
    const char *text = NULL;
    const enum status status =
        path ? procedures_read_text(&target->arena, path, &text, diags) : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    return procedures_load(&target->arena, controller,
                           procedures_own_text(&target->arena, controller),
                           path ? file_label(path) : NULL, text, procedures, diags);
}

enum status target_close(struct target *target, enum status status, struct diags *diags)
{
    arena_free(&target->arena);
    return device_close(target->panel.bus, status, diags);
}
