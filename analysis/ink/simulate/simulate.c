/* Runs the bands of a waveform through the ink model. */
#include "analysis/ink/simulate/simulate.h"

#include <math.h>
#include <stdio.h>

#define DEFAULT_UPDATES 10
/* An open-ended band is taken to be this wide, where the panel does not close it. */
#define OPEN_BAND_C 10.0

const char *const drift_pixel_names[DRIFT_PIXEL_COUNT] = {"kept_white", "kept_black",
                                                          "flipped_white", "flipped_black"};

/* Room temperature if the band has it, else its middle. */
static double typical_temperature(struct range range, const struct profile *profile)
{
    const struct limit operating = profile ? profile->operating_c : (struct limit){NAN, NAN};
    double low = range.above_c;
    double high = range.upto_c;
    if (operating.min <= high)
        low = fmax(low, operating.min);
    if (operating.max > low)
        high = fmin(high, operating.max);
    if (low < INK_REFERENCE_C && INK_REFERENCE_C <= high)
        return INK_REFERENCE_C;
    low = isinf(low) ? high - OPEN_BAND_C : low;
    high = isinf(high) ? low + OPEN_BAND_C : high;
    return fmin(fmax((low + high) / 2, INK_MIN_C), INK_MAX_C);
}

static double add_path(struct simulation *simulation, enum row row, double start,
                       const struct ink_response *response)
{
    const enum kind kind = simulation->mode->kind;
    const char *from = start == INK_POSITION_WHITE ? "_from_white" : "_from_black";
    struct path *path = &simulation->paths[simulation->path_count++];
    snprintf(path->name, sizeof path->name, "%s%s", row_name(kind, row),
             kinds[kind].knows_old_colour ? "" : from);
    path->row = row;
    path->start = start;
    path->lightness = ink_lightness(simulation->model, ink_position_after(response, start));
    return path->lightness;
}

static void predict_paths(struct simulation *simulation, const struct ink_response *rows)
{
    if (kinds[simulation->mode->kind].knows_old_colour) {
        const struct ink_prediction prediction = ink_predict_from(simulation->model, rows);
        simulation->ghost_white = prediction.ghost_white;
        simulation->ghost_black = prediction.ghost_black;
        simulation->ghost = prediction.ghost;
        for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
            add_path(simulation, row, ink_row_start(row), &rows[row]);
        return;
    }
    simulation->ghost_white = simulation->ghost_black = NAN;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        const double from_black = add_path(simulation, row, INK_POSITION_BLACK, &rows[row]);
        const double from_white = add_path(simulation, row, INK_POSITION_WHITE, &rows[row]);
        simulation->ghost = fmax(simulation->ghost, from_white - from_black);
    }
}

/* Two pixels flip in opposite steps, so that after every update one is white and one black. */
static void run_updates(struct arena *arena, struct simulation *simulation,
                        const struct ink_response *rows)
{
    double positions[DRIFT_PIXEL_COUNT] = {INK_POSITION_WHITE, INK_POSITION_BLACK,
                                           INK_POSITION_WHITE, INK_POSITION_BLACK};
    simulation->steps = arena_new(arena, simulation->updates + 1, sizeof *simulation->steps);
    for (size_t step = 0; step <= simulation->updates; step++) {
        for (size_t pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++)
            simulation->steps[step].lightness[pixel] =
                ink_lightness(simulation->model, positions[pixel]);
        const double was_white = positions[FLIPPED_WHITE];
        positions[KEPT_WHITE] = ink_position_after(&rows[ROW_W2W], positions[KEPT_WHITE]);
        positions[KEPT_BLACK] = ink_position_after(&rows[ROW_B2B], positions[KEPT_BLACK]);
        positions[FLIPPED_WHITE] = ink_position_after(&rows[ROW_B2W], positions[FLIPPED_BLACK]);
        positions[FLIPPED_BLACK] = ink_position_after(&rows[ROW_W2B], was_white);
    }
}

static void simulate_band(struct arena *arena, struct simulation *simulation, size_t updates)
{
    const enum kind kind = simulation->mode->kind;
    const struct ink ink = ink_at(simulation->model, simulation->temperature_c);
    struct ink_response rows[SOURCE_ROW_COUNT];
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        rows[row] = ink_run_row(&ink, &simulation->band->timeline, row);
    predict_paths(simulation, rows);
    if (kinds[kind].knows_old_colour)
        simulation->updates = updates == 0 && kind == KIND_PARTIAL ? DEFAULT_UPDATES : updates;
    if (simulation->updates > 0)
        run_updates(arena, simulation, rows);
}

static bool simulate_mode(const struct waveform *waveform, const struct mode *mode,
                          const struct simulation_request *request, struct simulations *simulations,
                          struct diags *diags)
{
    if (request->updates > 0 && !kinds[mode->kind].knows_old_colour)
        diag_note(diags, AT(waveform->file, mode->line),
                  "mode '%s' has no transitions between black and white, so no drift is given",
                  mode->name);
    for (size_t i = 0; i < mode->band_count; i++) {
        const struct band *band = mode->bands[i];
        if (!ink_check_band(request->model, waveform->file, mode, band, diags))
            return false;
        struct simulation *simulation =
            ARENA_PUSH(&simulations->arena, simulations->items, simulations->count);
        *simulation = (struct simulation){.model = request->model, .mode = mode, .band = band};
        simulation->temperature_c = isnan(request->temperature_c)
                                        ? typical_temperature(band->range, waveform->profile)
                                        : request->temperature_c;
        simulate_band(&simulations->arena, simulation, request->updates);
    }
    return true;
}

enum status simulate_waveform(const struct waveform *waveform,
                              const struct simulation_request *request,
                              struct simulations *simulations, struct diags *diags)
{
    *simulations = (struct simulations){0};
    bool only_colour = true;
    for (size_t i = 0; i < waveform->mode_count; i++)
        only_colour &= waveform->modes[i]->kind == KIND_COLOR;
    for (size_t i = 0; i < waveform->mode_count; i++) {
        const struct mode *mode = waveform->modes[i];
        if (mode->kind == KIND_COLOR && !only_colour)
            diag_warn(
                diags, AT(waveform->file, mode->line),
                "mode '%s' is a colour mode, and is skipped: the ink model does not cover red",
                mode->name);
        else if (!ink_check_mode(waveform->file, mode, diags) ||
                 !simulate_mode(waveform, mode, request, simulations, diags))
            return STATUS_NO;
    }
    double coldest_c = INK_MAX_C;
    double warmest_c = INK_MIN_C;
    for (size_t i = 0; i < simulations->count; i++) {
        coldest_c = fmin(coldest_c, simulations->items[i].temperature_c);
        warmest_c = fmax(warmest_c, simulations->items[i].temperature_c);
    }
    ink_check_temperatures(request->model, coldest_c, warmest_c, diags);
    return STATUS_OK;
}

double simulation_trace_ms(const struct simulation *simulation, size_t index, size_t count)
{
    return count > 1 ? simulation->band->timeline.ms * (double)index / (double)(count - 1) : 0;
}

void simulation_trace(const struct simulation *simulation, const struct path *path,
                      double *lightness, size_t count)
{
    const struct ink ink = ink_at(simulation->model, simulation->temperature_c);
    for (size_t i = 0; i + 1 < count; i++) {
        const struct ink_response response =
            ink_run_until(&ink, &simulation->band->timeline, path->row,
                          simulation_trace_ms(simulation, i, count));
        lightness[i] = ink_lightness(simulation->model, ink_position_after(&response, path->start));
    }
    lightness[count - 1] = path->lightness;
}

double simulation_drift(const struct simulation *simulation, enum drift_pixel pixel)
{
    return simulation->steps[simulation->updates].lightness[pixel] -
           simulation->steps[0].lightness[pixel];
}
