/* Choosing the controller and the profile for a device. */
#include "lutc/panel/target.h"

#include "lutlib/base/file.h"

const struct option_spec target_options[] = {
    {"panel", 0, "PANEL", "a shipped profile's name, or a profile file"},
    {"controller", 0, "CHIP", "the panel's chip, where it has no profile"},
    {0},
};

const struct option_spec procedure_options[] = {
    {"procedure", 0, "FILE", "the chip vendor's sequences, in place of 'lutc otp procedure'"},
    {0},
};

/* `whose` is what names the controller. */
static enum status agree(struct target *target, const struct controller *controller, bool vague,
                         const char *whose, struct diags *diags)
{
    const struct controller *chosen = target->panel.controller;
    if (vague)
        return diag_fail(diags, STATUS_NO, NOWHERE, "%s: " VAGUE_CONTROLLER_MESSAGE, whose);
    if (chosen && chosen != controller)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "%s is for the %s, and the options name the %s; make them agree", whose,
                         controller->name, chosen->name);
    target->panel.controller = controller;
    return STATUS_OK;
}

enum status target_choose(const struct args *args, const struct waveform *waveform, bool required,
                          struct target *target, struct diags *diags)
{
    const char *name = args_text(args, "controller");
    const char *panel = args_text(args, "panel");
    target->panel.controller = NULL;
    target->panel.assumed = args_flag(args, "assume-chip");
    target->profile = waveform ? waveform->profile : NULL;
    if (name && controller_name_is_vague(name))
        return agree(target, NULL, true, "--controller", diags);
    if (name)
        target->panel.controller = controller_lookup(name, NOWHERE, diags);
    if (panel && !target->profile)
        target->profile = profile_load(&target->arena, panel, NOWHERE, diags);
    if ((name && !target->panel.controller) || (panel && !target->profile))
        return STATUS_USAGE;

    enum status status = STATUS_OK;
    const struct profile *profile = target->profile;
    if (profile)
        status = agree(target, profile->controller, profile->controller_vague,
                       arena_printf(&target->arena, "panel %s", profile->name), diags);
    if (status == STATUS_OK && waveform)
        status =
            agree(target, waveform->controller, waveform->controller_vague, waveform->file, diags);
    if (status == STATUS_OK && (required || target->panel.assumed) && !target->panel.controller)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the panel's chip is not named; give --panel or --controller ('lutc "
                         "panel probe' says what fits)");
    return status;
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
    return procedures_load(&target->arena, controller, procedures_own_text(controller),
                           path ? file_label(path) : NULL, text, procedures, diags);
}

enum status target_close(struct target *target, enum status status, struct diags *diags)
{
    arena_free(&target->arena);
    return device_close(target->panel.bus, status, diags);
}
