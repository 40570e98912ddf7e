/* Everything that names the panel's chip must name the same one, and exactly. */
#include "programmer/panel/panel.h"

#define VAGUE_CONTROLLER_MESSAGE                                                                   \
    "plain 'uc8151' is not enough for a device, since a voltage code is 4 V higher on the D than " \
    "on the C" REMEDY "write uc8151c or uc8151d"

/* `whose` is what names the controller. */
static enum status agree(struct panel *panel, const struct controller *controller, bool vague,
                         const char *whose, struct diags *diags)
{
    const struct controller *chosen = panel->controller;
    if (vague)
        return diag_fail(diags, STATUS_NO, NOWHERE, "%s: " VAGUE_CONTROLLER_MESSAGE, whose);
    if (chosen && chosen != controller)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "%s is for the %s, and the options name the %s" REMEDY "make them agree",
                         whose, controller->name, chosen->name);
    panel->controller = controller;
    return STATUS_OK;
}

enum status panel_choose_chip(struct panel *panel, struct chip_names names, struct arena *arena,
                              struct diags *diags)
{
    const struct waveform *waveform = names.waveform;
    if (names.controller && controller_name_is_vague(names.controller))
        return agree(panel, NULL, true, "--controller", diags);
    panel->controller =
        names.controller ? controller_lookup(names.controller, NOWHERE, diags) : NULL;
    panel->profile = waveform ? waveform->profile : NULL;
    if (names.panel && !panel->profile)
        panel->profile = profile_load(arena, names.panel, NOWHERE, diags);
    const struct profile *profile = panel->profile;
    if ((names.controller && !panel->controller) || (names.panel && !profile))
        return STATUS_USAGE;

    enum status status = STATUS_OK;
    if (profile)
        status = agree(panel, profile->controller, profile->controller_vague,
                       arena_printf(arena, "panel %s", profile->name), diags);
    if (status == STATUS_OK && waveform)
        status =
            agree(panel, waveform->controller, waveform->controller_vague, waveform->file, diags);
    if (status == STATUS_OK && (names.required || panel->assumed) && !panel->controller)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the panel's chip is not named" REMEDY
                         "give --panel or --controller ('lutc panel probe' says what fits)");
    return status;
}

enum status panel_check_chip(struct panel panel, const struct waveform *waveform,
                             struct diags *diags)
{
    const struct profile *profile = panel.profile;
    if (waveform && waveform->controller != panel.controller)
        return diag_fail(diags, STATUS_NO, AT(waveform->file, 0),
                         "the waveform is for the %s, and the panel has the %s" REMEDY
                         "use a waveform for this panel",
                         waveform->controller->name, panel.controller->name);
    if (waveform && waveform->controller_vague)
        return diag_fail(diags, STATUS_NO, AT(waveform->file, 0), VAGUE_CONTROLLER_MESSAGE);
    if (profile && profile->controller_vague)
        return diag_fail(diags, STATUS_NO, AT(profile->name, 0), VAGUE_CONTROLLER_MESSAGE);
    return profile ? agree(&panel, profile->controller, false, profile->name, diags) : STATUS_OK;
}
