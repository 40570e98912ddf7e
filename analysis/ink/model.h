/* The ink model: eight parameters that turn drive into lightness. See docs/ink-model.md.
 *
 * Volts are positive toward black. Nothing here allocates or keeps state, so threads may share
 * a model. */
#ifndef ANALYSIS_INK_MODEL_H
#define ANALYSIS_INK_MODEL_H

enum ink_param {
    INK_BLACK, /* L* of saturated black */
    INK_WHITE,
    INK_K25, /* speed at 25 C, in 1/(V s) */
    INK_EA,  /* kJ/mol */
    INK_C,   /* how the temperature law bends away from Arrhenius */
    INK_S,   /* steepness of the S-curve */
    INK_G,   /* its skew */
    INK_TAU, /* lag of the voltage, in ms */
    INK_PARAM_COUNT,
};

struct ink_param_info {
    const char *name; /* its attribute, and its JSON key */
    const char *unit; /* "" for none */
    double min;       /* the bounds of a fit */
    double max;
    double assumed; /* where it is held when the data cannot determine it */
};

extern const struct ink_param_info ink_params[INK_PARAM_COUNT];

#define MS_PER_S 1000.0
#define ZERO_CELSIUS_K 273.15
/* Temperatures that the model is evaluated at. */
#define INK_MIN_C (-60.0)
#define INK_MAX_C 100.0
#define INK_REFERENCE_C 25.0

struct ink_model {
    double params[INK_PARAM_COUNT];
    /* What the data behind it covered; NaN where that is not recorded. */
    double coldest_c;
    double warmest_c;
    double volts;
};

/* A fit to a vendor's table for a large parallel panel: for illustration only. */
struct ink_model ink_example(void);

/* The model at one temperature. */
struct ink {
    double speed; /* 1/(V s) */
    double lag_s;
};
struct ink ink_at(const struct ink_model *model, double temperature_c);

/* A pixel's position runs from black to white. */
#define INK_POSITION_BLACK 0.0
#define INK_POSITION_WHITE 1.0

/* What the drive so far does to a pixel, wherever it began: it ends at kept * start + gained. */
struct ink_response {
    double kept; /* the share of the start that is left, which is the ghost */
    double gained;
    double lagged_v;
};
#define INK_UNDRIVEN ((struct ink_response){1, 0, 0})

/* Adds a stretch of constant voltage. Splitting a stretch in two changes nothing. */
void ink_drive(const struct ink *ink, struct ink_response *response, double volts, double ms);
/* Adds the drive of `drive_turn` so many times, in a time that does not grow with their number. */
void ink_repeat(struct ink_response *response, double turns,
                void (*drive_turn)(const void *context, struct ink_response *),
                const void *context);
/* Lets the lagged voltage run out. Call it once, after the last stretch. */
void ink_settle(const struct ink *ink, struct ink_response *response);
double ink_position_after(const struct ink_response *response, double start);

/* L* at a position, and the way back, which clamps to black and white. */
double ink_lightness(const struct ink_model *model, double position);
double ink_position(const struct ink_model *model, double lightness);

#endif
