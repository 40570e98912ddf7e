/* The sweep: every whole degree, and bisection down to the register's step at each change. */
#include <math.h>

#include "programmer/panel/family.h"
#include "programmer/panel/panel.h"

struct sweep {
    const struct panel *panel;
    bool partial;
    enum kind kind;
    struct waveform *waveform;
    struct mode *mode; /* NULL until it has a band */
    struct diags *diags;

    struct chosen_waveform current;
    double above_c; /* where the current one began */
};

bool panel_can_sweep(const struct controller *controller)
{
    return panel_family(controller)->read_chosen != NULL;
}

static enum status ask(const struct sweep *sweep, int temperature, struct chosen_waveform *chosen)
{
    const enum status status =
        panel_family(sweep->panel->controller)
            ->read_chosen(sweep->panel, sweep->partial, temperature, chosen, sweep->diags);
    if (status == STATUS_OK && !chosen->answers)
        return diag_fail(sweep->diags, STATUS_DEVICE, NOWHERE,
                         "the chip does not give its table back to command 0x33, so its waveforms "
                         "cannot be read" REMEDY "capture an update with a logic analyser instead");
    return status;
}

static bool is_current(const struct sweep *sweep, const struct chosen_waveform *chosen)
{
    return chosen->found == sweep->current.found &&
           (!chosen->found || image_equal(&chosen->image, &sweep->current.image));
}

static void end_band(struct sweep *sweep, double upto_c)
{
    if (sweep->current.found) {
        if (!sweep->mode)
            sweep->mode =
                waveform_add_mode(sweep->waveform, kinds[sweep->kind].name, sweep->kind, 0);
        struct band *band = waveform_add_band(sweep->waveform, sweep->mode,
                                              (struct range){sweep->above_c, upto_c}, 0);
        band_set_image(band, sweep->panel->controller, sweep->kind, &sweep->current.image);
    }
    sweep->above_c = upto_c;
}

/* The current waveform holds at `*same` and not at `other`. Moves on to the next one. */
static enum status cross_bound(struct sweep *sweep, int *same, int other,
                               const struct chosen_waveform *at_other)
{
    struct chosen_waveform next = *at_other;
    while (other - *same > 1) {
        const int middle = *same + (other - *same) / 2;
        struct chosen_waveform chosen;
        const enum status status = ask(sweep, middle, &chosen);
        if (status != STATUS_OK)
            return status;
        if (is_current(sweep, &chosen)) {
            *same = middle;
        } else {
            other = middle;
            next = chosen;
        }
    }
    end_band(sweep, (double)*same / PER_DEGREE);
    sweep->current = next;
    *same = other;
    return STATUS_OK;
}

static enum status sweep_mode(struct sweep *sweep)
{
    int same = COLDEST_SIXTEENTHS;
    sweep->above_c = -INFINITY;
    enum status status = ask(sweep, same, &sweep->current);
    for (int degree = COLDEST_SIXTEENTHS - 1 + PER_DEGREE;
         status == STATUS_OK && same < WARMEST_SIXTEENTHS; degree += PER_DEGREE) {
        const int temperature = degree < WARMEST_SIXTEENTHS ? degree : WARMEST_SIXTEENTHS;
        struct chosen_waveform chosen;
        status = ask(sweep, temperature, &chosen);
        while (status == STATUS_OK && !is_current(sweep, &chosen))
            status = cross_bound(sweep, &same, temperature, &chosen);
        same = temperature;
    }
    if (status == STATUS_OK)
        end_band(sweep, INFINITY);
    return status;
}

enum status panel_sweep(const struct panel *panel, enum kind kind, struct waveform *waveform,
                        struct diags *diags)
{
    enum status status = panel_family(panel->controller)->wake(panel, diags);
    for (int partial = 0; status == STATUS_OK && partial <= 1; partial++) {
        struct sweep sweep = {
            .panel = panel,
            .partial = partial,
            .kind = partial ? KIND_PARTIAL : kind,
            .waveform = waveform,
            .diags = diags,
        };
        status = sweep_mode(&sweep);
    }
    return panel_leave_safe(panel, status);
}
