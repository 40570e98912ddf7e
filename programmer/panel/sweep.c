/* The sweep: every whole degree, and bisection down to the register's step at each change. */
#include <math.h>

#include "programmer/panel/family.h"
#include "programmer/panel/panel.h"

struct sweep {
    const struct panel *panel;
    bool mode_2;
    int per_degree; /* steps of the register, in which the temperatures here count */
    enum kind kind;
    struct waveform *waveform;
    struct mode *mode; /* NULL until it has a band */
    struct diags *diags;

    struct chosen_waveform current;
    double above_c; /* where the current one began */
};

bool panel_can_sweep(const struct controller *controller)
{
    return panel_family(controller)->read_chosen && !controller->is_write_only;
}

static enum status ask(const struct sweep *sweep, int temperature, struct chosen_waveform *chosen)
{
    const enum status status =
        panel_family(sweep->panel->controller)
            ->read_chosen(sweep->panel, sweep->mode_2, temperature * PER_DEGREE / sweep->per_degree,
                          chosen, sweep->diags);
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
    end_band(sweep, (double)*same / sweep->per_degree);
    sweep->current = next;
    *same = other;
    return STATUS_OK;
}

static enum status sweep_mode(struct sweep *sweep)
{
    const int step = sweep->per_degree;
    const int warmest = WARMEST_SIXTEENTHS * step / PER_DEGREE;
    int same = -warmest;
    sweep->above_c = -INFINITY;
    enum status status = ask(sweep, same, &sweep->current);
    for (int degree = -warmest - 1 + step; status == STATUS_OK && same < warmest; degree += step) {
        const int temperature = degree < warmest ? degree : warmest;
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

/* The wanted kind if the display mode runs it, or else the first that it does; or KIND_COUNT. */
static enum kind kind_in_mode(const struct controller *controller, bool mode_2, enum kind wanted)
{
    if (controller_runs_in_mode_2(controller, wanted) == mode_2)
        return wanted;
    enum kind kind = 0;
    while (kind < KIND_COUNT && controller_runs_in_mode_2(controller, kind) != mode_2)
        kind++;
    return kind;
}

enum status panel_sweep(const struct panel *panel, enum kind kind, struct waveform *waveform,
                        struct diags *diags)
{
    enum status status = panel_family(panel->controller)->wake(panel, diags);
    for (int mode_2 = 0; status == STATUS_OK && mode_2 <= 1; mode_2++) {
        struct sweep sweep = {
            .panel = panel,
            .mode_2 = mode_2,
            .per_degree = panel->controller->has_whole_degrees ? 1 : PER_DEGREE,
            .kind = kind_in_mode(panel->controller, mode_2, kind),
            .waveform = waveform,
            .diags = diags,
        };
        if (sweep.kind != KIND_COUNT)
            status = sweep_mode(&sweep);
    }
    return panel_leave_safe(panel, status);
}
