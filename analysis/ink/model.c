/* The equations of the ink model. */
#include "analysis/ink/model.h"

#include <math.h>
#include <stdbool.h>

#define GAS_CONSTANT_KJ 8.314462618e-3
#define BEND_SPAN_C 25.0
/* exp(-40) is below the precision of a double beside 1. */
#define FADED_LAGS 40.0
/* Once a repeat's turns start with lagged voltages this close, every further turn acts alike. */
#define SETTLED_LAG_V 1e-10

const struct ink_param_info ink_params[INK_PARAM_COUNT] = {
    [INK_BLACK] = {"black", "L*", 0, 100, 19},
    [INK_WHITE] = {"white", "L*", 0, 100, 67},
    [INK_K25] = {"k25", "1/(V s)", 0.005, 20, 0.84},
    [INK_EA] = {"ea", "kJ/mol", 0, 120, 30},
    [INK_C] = {"c", "", -2, 2, 0},
    [INK_S] = {"s", "", 0.3, 6, 2.11},
    [INK_G] = {"g", "", 0.1, 6, 0.68},
    [INK_TAU] = {"tau", "ms", 0, 200, 3.3},
};

struct ink_model ink_example(void)
{
    return (struct ink_model){{19, 67, 0.84, 26.2, -0.63, 2.11, 0.68, 3.3}, 0, 48, 15};
}

struct ink ink_at(const struct ink_model *model, double temperature_c)
{
    const double *params = model->params;
    const double coldness =
        1 / (INK_REFERENCE_C + ZERO_CELSIUS_K) - 1 / (temperature_c + ZERO_CELSIUS_K);
    const double distance = (temperature_c - INK_REFERENCE_C) / BEND_SPAN_C;
    const double exponent =
        params[INK_EA] / GAS_CONSTANT_KJ * coldness + params[INK_C] * distance * distance;
    return (struct ink){params[INK_K25] * exp(exponent), params[INK_TAU] / MS_PER_S};
}

/* An impulse of one sign closes a share of the distance to the colour that it drives toward. */
static void move(const struct ink *ink, struct ink_response *response, double impulse_vs)
{
    const double left = exp(-ink->speed * fabs(impulse_vs));
    response->kept *= left;
    response->gained = impulse_vs < 0 ? 1 - (1 - response->gained) * left : response->gained * left;
}

void ink_drive(const struct ink *ink, struct ink_response *response, double volts, double ms)
{
    const double seconds = ms / MS_PER_S;
    const double start_v = response->lagged_v;
    if (seconds == 0)
        return;
    const double fade = seconds < FADED_LAGS * ink->lag_s ? exp(-seconds / ink->lag_s) : 0;
    response->lagged_v = volts + (start_v - volts) * fade;
    double impulse_vs = volts * seconds + (start_v - response->lagged_v) * ink->lag_s;
    /* Until the lagged voltage crosses zero, the pixel still goes the old way. */
    if (start_v * response->lagged_v < 0) {
        const double old_way_vs = ink->lag_s * (volts * log1p(-start_v / volts) + start_v);
        move(ink, response, old_way_vs);
        impulse_vs -= old_way_vs;
    }
    move(ink, response, impulse_vs);
}

/* A turn maps a position to kept x position + gained, so alike turns sum as a geometric series. */
void ink_repeat(struct ink_response *response, double turns,
                void (*drive_turn)(const void *context, struct ink_response *), const void *context)
{
    while (turns > 0) {
        struct ink_response turn = {1, 0, response->lagged_v};
        drive_turn(context, &turn);
        const bool alike = turns > 1 && fabs(turn.lagged_v - response->lagged_v) < SETTLED_LAG_V;
        if (alike && turn.kept < 1) {
            const double kept = pow(turn.kept, turns);
            turn.gained *= (1 - kept) / (1 - turn.kept);
            turn.kept = kept;
        }
        *response = (struct ink_response){
            turn.kept * response->kept, turn.kept * response->gained + turn.gained, turn.lagged_v};
        turns = alike ? 0 : turns - 1;
    }
}

void ink_settle(const struct ink *ink, struct ink_response *response)
{
    move(ink, response, response->lagged_v * ink->lag_s);
    response->lagged_v = 0;
}

double ink_position_after(const struct ink_response *response, double start)
{
    return response->kept * start + response->gained;
}

double ink_lightness(const struct ink_model *model, double position)
{
    const double *params = model->params;
    if (position <= INK_POSITION_BLACK)
        return params[INK_BLACK];
    if (position >= INK_POSITION_WHITE)
        return params[INK_WHITE];
    const double curve = 1 / (1 + pow((1 - position) / position, params[INK_S]));
    return params[INK_BLACK] + (params[INK_WHITE] - params[INK_BLACK]) * pow(curve, params[INK_G]);
}

double ink_position(const struct ink_model *model, double lightness)
{
    const double *params = model->params;
    if (lightness <= params[INK_BLACK])
        return INK_POSITION_BLACK;
    if (lightness >= params[INK_WHITE])
        return INK_POSITION_WHITE;
    const double share = (lightness - params[INK_BLACK]) / (params[INK_WHITE] - params[INK_BLACK]);
    return 1 / (1 + pow(pow(share, -1 / params[INK_G]) - 1, 1 / params[INK_S]));
}
