#include <math.h>

#include "analysis/ink/screen.h"
#include "analysis/ink/simulate/simulate.h"
#include "lutlib/compile/compile.h"
#include "tests/support/support.h"

static struct waveform *compile_mode(const char *kind, const char *phases)
{
    struct buffer text = {0};
    struct diags diags = {0};
    buffer_printf(&text,
                  "<waveform format='1' name='w' controller='ssd1680'><voltages vsh1='15' "
                  "vsl='-15'/><mode name='m' kind='%s'>%s</mode></waveform>",
                  kind, phases);
    struct waveform *waveform = compile_source("w.xml", text.data, text.size, NULL, &diags);
    ck_assert_str_eq(diags_text(&diags), "");
    buffer_free(&text);
    return waveform;
}

static const struct timeline *timeline_of(const struct waveform *waveform)
{
    return &waveform->modes[0]->bands[0]->timeline;
}

static double shown(const struct screen *screen, size_t pixel)
{
    return ink_lightness(&screen->model, screen->positions[pixel]);
}

START_TEST(the_two_patterns_show_each_transition_once)
{
    const struct ink_model model = ink_example();
    struct waveform *waveform = compile_mode("partial", "<phase ms='100' b2w='VSL' w2b='VSH1'/>");
    struct picture first = picture_of_pattern((struct resolution){2, 2}, PATTERN_HORIZONTAL);
    struct picture next = picture_of_pattern((struct resolution){2, 2}, PATTERN_VERTICAL);
    const struct ink_prediction prediction = ink_predict(&model, timeline_of(waveform), 25);
    struct screen screen;
    screen_start(&screen, &model, &first);
    screen_update(&screen, KIND_PARTIAL, timeline_of(waveform), 25, &next);
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        ck_assert_double_eq(shown(&screen, row), prediction.lightness[row]);
    ck_assert_double_eq_tol(prediction.ghost_white, 67 - 62.866, 0.001);

    struct picture picture = screen_picture(&screen);
    ck_assert_uint_eq(picture.pixels[ROW_B2W].green, 152);
    ck_assert_uint_eq(picture.pixels[ROW_W2W].green, 163);
    picture_free(&picture);
    picture_free(&first);
    picture_free(&next);
    screen_free(&screen);
    waveform_free(waveform);
}

START_TEST(drift_is_what_a_flipping_screen_shows)
{
    const struct ink_model model = ink_example();
    struct waveform *waveform = compile_mode(
        "partial", "<phase ms='60' b2w='VSL' w2b='VSH1'/><phase ms='20' black='VSH1' w2w='VSH1'/>");
    const struct simulation_request request = {&model, 10, 7};
    struct simulations simulations;
    struct diags diags = {0};
    ck_assert_int_eq(simulate_waveform(waveform, &request, &simulations, &diags), STATUS_OK);

    /* Kept white, kept black, and two that flip and end white and black. */
    struct picture picture = picture_new(DRIFT_PIXEL_COUNT, 1);
    picture.pixels[KEPT_BLACK] = picture.pixels[FLIPPED_WHITE] = pixel_of_colour(COLOUR_BLACK);
    struct screen screen;
    screen_start(&screen, &model, &picture);
    for (size_t update = 0; update < request.updates; update++) {
        const struct pixel swapped = picture.pixels[FLIPPED_WHITE];
        picture.pixels[FLIPPED_WHITE] = picture.pixels[FLIPPED_BLACK];
        picture.pixels[FLIPPED_BLACK] = swapped;
        screen_update(&screen, KIND_PARTIAL, timeline_of(waveform), 10, &picture);
    }
    for (enum drift_pixel pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++)
        ck_assert_double_eq_tol(simulation_drift(&simulations.items[0], pixel),
                                shown(&screen, pixel) - (pixel % 2 ? 19 : 67), 1e-9);
    ck_assert_double_lt(simulation_drift(&simulations.items[0], KEPT_WHITE), -1);
    picture_free(&picture);
    screen_free(&screen);
    arena_free(&simulations.arena);
    waveform_free(waveform);
}

START_TEST(the_swing_of_vcom_drives_the_ink)
{
    const struct ink_model model = ink_example();
    struct waveform *waveform = compile_mode("full", "<phase ms='100' vcom='VSH1'/>");
    ck_assert_double_eq_tol(ink_predict(&model, timeline_of(waveform), 25).lightness[ROW_B2B],
                            62.866, 0.001);
    waveform_free(waveform);
}

START_TEST(a_grey_pixel_takes_its_own_row)
{
    const struct ink_model model = ink_example();
    struct waveform *waveform = compile_mode("gray4", "<phase ms='100' lut2='VSL'/>");
    struct picture picture = picture_new(4, 1);
    memset(picture.pixels, 0, 4 * sizeof *picture.pixels);
    struct screen screen;
    screen_start(&screen, &model, &picture);
    for (uint8_t grey = 0; grey < 4; grey++)
        picture.pixels[grey] = (struct pixel){85 * grey, 85 * grey, 85 * grey};
    screen_update(&screen, KIND_GRAY4, timeline_of(waveform), 25, &picture);
    for (size_t grey = 0; grey < 4; grey++)
        ck_assert_double_eq_tol(shown(&screen, grey), grey == 2 ? 62.866 : 19, 0.001);
    picture_free(&picture);
    screen_free(&screen);
    waveform_free(waveform);
}

static struct ink_response unrolled_until(const struct ink *ink, const struct timeline *timeline,
                                          enum row row, double ms)
{
    struct ink_response response = INK_UNDRIVEN;
    struct drive_cursor cursor = drive_cursor_start(timeline, row);
    for (struct drive drive; ms > 0 && drive_cursor_next(&cursor, &drive); ms -= drive.ms)
        ink_drive(ink, &response, drive.volts, fmin(ms, drive.ms));
    ink_drive(ink, &response, 0, fmax(ms, 0));
    return response;
}

START_TEST(folded_repeats_act_like_unrolled_ones)
{
    /* Slow enough that the start still shows at the end; with no lag, a short one and a long one.
     */
    const struct ink ink = {0.002, 0.02 * _i * _i * _i};
    struct waveform *waveform = compile_mode(
        "full", "<group repeat='9'><repeat times='40'><phase frames='1' black='VSL' vcom='VSH1'/>"
                "<phase frames='2' white='VSH1'/></repeat><repeat times='30'><phase frames='1'/>"
                "<phase frames='0' black='VSL'/></repeat></group><group/>"
                "<group repeat='200' rate='75'><phase frames='1' black='VSH1'/></group>");
    const struct timeline *timeline = timeline_of(waveform);
    for (int step = 0; step <= 110; step++) {
        const enum row row = (enum row)(step % SOURCE_ROW_COUNT);
        const double ms = timeline->ms * step / 100;
        const struct ink_response folded = ink_run_until(&ink, timeline, row, ms);
        const struct ink_response unrolled = unrolled_until(&ink, timeline, row, ms);
        ck_assert_double_eq_tol(folded.kept, unrolled.kept, 1e-9);
        ck_assert_double_eq_tol(folded.gained, unrolled.gained, 1e-9);
    }
    waveform_free(waveform);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, folded_repeats_act_like_unrolled_ones, 0, 3);
    tcase_add_test(tests, the_two_patterns_show_each_transition_once);
    tcase_add_test(tests, drift_is_what_a_flipping_screen_shows);
    tcase_add_test(tests, the_swing_of_vcom_drives_the_ink);
    tcase_add_test(tests, a_grey_pixel_takes_its_own_row);
}
