/* Every operation for every controller, against every virtual chip. */
#include <math.h>
#include <stdio.h>

#include "lutlib/base/file.h"
#include "programmer/otp/contents.h"
#include "programmer/panel/refresh.h"
#include "tests/bus/rig.h"
#include "tests/support/sources.h"

#define CHIP_COUNT 16

static struct arena arena;

/* A waveform of 8 frames in a mode of that kind, for a panel of 64 x 96 pixels. */
static struct waveform *waveform_for(const struct controller *controller, enum kind kind)
{
    static const char *const phases[KIND_COUNT] = {
        [KIND_FULL] = "<phase frames='4' black='VSL' white='VSH1'/>"
                      "<phase frames='4' black='VSH1' white='VSL'/>",
        [KIND_PARTIAL] = "<phase frames='8' w2b='VSH1' b2w='VSL'/>",
        [KIND_COLOR] = "<phase frames='4' black='VSL' white='VSH1' red='VSL'/>"
                       "<phase frames='4' black='VSH1' white='VSL' red='VSH1'/>",
    };
    const char *path = scratch_path("panel.xml");
    FILE *file = fopen(path, "w");
    fprintf(file,
            "<panel format='1' name='p' controller='%s' sources='64' gates='96' colors='%s'/>",
            controller->name, kind == KIND_COLOR ? "bwr" : "bw");
    fclose(file);
    struct diags diags = {0};
    struct waveform *waveform =
        compile_body(arena_printf(&arena, "%s' panel='%s", controller->name, path),
                     arena_printf(&arena, "<mode name='m' kind='%s' rate='100'>%s</mode>",
                                  kinds[kind].name, phases[kind]),
                     &diags);
    ck_assert_msg(waveform && diags.errors == 0, "%s: %s", controller->name, diags_text(&diags));
    diags_free(&diags);
    return waveform;
}

static enum status load(struct panel *panel, enum kind kind, double *predicted_ms, double *busy_ms)
{
    struct waveform *waveform = waveform_for(panel->controller, kind);
    const struct resolution size = waveform->profile->resolution;
    struct refresh refresh = {.waveform = waveform,
                              .mode = waveform->modes[0],
                              .from = frame_new(size, kind),
                              .to = frame_bars(size, kind, BARS_VERTICAL),
                              .is_picture = true,
                              .given_c = NAN,
                              .check = CHECK_DEFAULTS};
    const enum status status = panel_refresh(panel, &refresh, &rig.diags);
    *predicted_ms = waveform->modes[0]->bands[0]->timeline.ms;
    *busy_ms = refresh.busy_ms;
    panel->profile = NULL;
    frame_free(&refresh.from);
    frame_free(&refresh.to);
    waveform_free(waveform);
    return status;
}

static enum status try_load(struct panel *panel)
{
    return load(panel, KIND_FULL, &(double){0}, &(double){0});
}

static enum status try_vcom(struct panel *panel)
{
    const enum status status = panel_identify_for_reading(panel, &rig.diags);
    return status != STATUS_OK ? status
                               : panel_sense_vcom(panel, NULL, 25, panel->controller->ram,
                                                  &(uint8_t){0}, &rig.diags);
}

/* What `panel probe`, `otp read`, `otp verify`, and a burn until it has a plan, do on the wire. */
static enum status try_otp(struct panel *panel)
{
    struct procedures procedures;
    struct otp_contents contents;
    ck_assert(!procedures_load(&arena, panel->controller,
                               procedures_own_text(&arena, panel->controller), NULL, NULL,
                               &procedures, &rig.diags));
    enum status status = panel_identify_for_reading(panel, &rig.diags);
    if (status == STATUS_OK)
        status = otp_contents_read(panel, &procedures, true, &contents, &rig.diags);
    return status == STATUS_OK ? panel_read_temperature(panel, &(double){0}, &rig.diags) : status;
}

/* The step that a sweep repeats. */
static enum status try_sweep(struct panel *panel)
{
    struct chosen_waveform chosen;
    const enum status status = panel_identify_for_reading(panel, &rig.diags);
    return status != STATUS_OK || !panel_can_sweep(panel->controller)
               ? status
               : panel_family(panel->controller)->read_chosen(panel, false, 0, &chosen, &rig.diags);
}

static void expect_unharmed(void)
{
    rig_close();
    ck_assert_uint_eq(rig_part()->burns, 0);
    ck_assert_uint_eq(rig_part()->damage, 0);
    arena_free(&arena);
}

START_TEST(nothing_is_burnt_whatever_chip_is_named_or_assumed)
{
    static enum status (*const operations[])(struct panel *) = {try_load, try_vcom, try_otp,
                                                                try_sweep};
    const struct controller *fitted = controllers[_i / 2];
    ck_assert(fitted && !controllers[CHIP_COUNT]);
    rig_open_virtual(fitted->name, ",factory");
    for (size_t named = 0; named < CHIP_COUNT; named++) {
        for (size_t i = 0; i < COUNT_OF(operations); i++) {
            struct panel panel = {
                .bus = rig.bus, .controller = controllers[named], .assumed = _i % 2};
            const enum status status = operations[i](&panel);
            const bool can = !fitted->is_write_only || (panel.assumed && operations[i] == try_load);
            if (panel.controller == fitted)
                ck_assert_msg(status == (can ? STATUS_OK : STATUS_NO), "%s, operation %zu: %s",
                              fitted->name, i, diags_text(&rig.diags));
            else if (!panel.assumed || panel.controller->family != fitted->family)
                ck_assert_msg(status != STATUS_OK || chip_list_has(&panel.rivals, fitted),
                              "the %s passes for the %s", fitted->name, panel.controller->name);
            diags_free(&rig.diags);
        }
    }
    expect_unharmed();
}
END_TEST

/* Each burns, or prepares a burn, on some chip. */
static void expect_no_burn_opcode(void)
{
    struct buffer text = {0};
    ck_assert(!file_read(scratch_path("trace.regs"), 16 * MEBIBYTE, &text, &rig.diags));
    const char *trace = text.data;
    static const char *const opcodes[] = {"\n08", "\n16", "\n17", "\n2A", "\n30",
                                          "\n36", "\n39", "\nA0", "\nA1"};
    ASSERT_CONTAINS(trace, "@reset");
    for (size_t i = 0; i < COUNT_OF(opcodes); i++)
        ck_assert_msg(!strstr(trace, opcodes[i]), "%s was sent", opcodes[i]);
    buffer_free(&text);
}

static const char *const variations[] = {"", ",lut-read=0,floating,unsteady-ram,read-offset=2"};

START_TEST(a_wrong_chip_is_refused_or_said_to_be_possible)
{
    const struct controller *fitted = controllers[_i / 2];
    rig.config.trace_path = scratch_path("trace.regs");
    rig_open_virtual(fitted->name, variations[_i % 2]);
    for (size_t named = 0; named < CHIP_COUNT && !fitted->is_write_only; named++) {
        struct panel panel = {.bus = rig.bus, .controller = controllers[named]};
        const enum status status = panel_identify(&panel, &rig.diags);
        const bool may_pass = panel.controller == fitted || chip_list_has(&panel.rivals, fitted);
        ck_assert_msg(status == (may_pass ? STATUS_OK : STATUS_NO), "the %s as the %s: %s",
                      fitted->name, panel.controller->name, diags_text(&rig.diags));
        /* With the table's length, only the three UltraChips without a mark are alike. */
        if (_i % 2 == 0 && status == STATUS_OK)
            ck_assert_uint_eq(panel.rivals.count,
                              strstr("uc8151c uc8176 il91874", fitted->name) ? 2 : 0);
        diags_free(&rig.diags);
    }
    struct identity identity;
    const enum status status =
        panel_recognise(&(struct panel){.bus = rig.bus}, &identity, &rig.diags);
    ck_assert_msg(status == (fitted->is_write_only ? STATUS_DEVICE : STATUS_OK), "%s: %s",
                  fitted->name, diags_text(&rig.diags));
    if (status == STATUS_OK) {
        ck_assert(chip_list_has(&identity.fits, fitted));
        ck_assert_uint_eq(identity.fits.count,
                          strstr("uc8151c uc8176 il91874", fitted->name) ? 3 : 1);
    }
    expect_unharmed();
    expect_no_burn_opcode();
}
END_TEST

/* The virtual chips read the tables by their own layouts and rates. */
START_TEST(a_refresh_takes_as_long_as_predicted)
{
    const struct controller *controller = controllers[_i];
    rig_open_virtual(controller->name, "");
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        if (kind == KIND_GRAY4 || !controller_has_kind(controller, kind))
            continue;
        struct panel panel = {
            .bus = rig.bus, .controller = controller, .assumed = controller->is_write_only};
        double predicted_ms = 0;
        double busy_ms = 0;
        ck_assert_msg(load(&panel, kind, &predicted_ms, &busy_ms) == STATUS_OK, "%s: %s",
                      controller->name, diags_text(&rig.diags));
        /* Two frames follow on an UltraChip, and after Solomon's end option. */
        const bool trails = controller->family->splits_tables || controller->fields[FIELD_END].mask;
        ck_assert_msg(fabs(busy_ms - predicted_ms * (trails ? 10 : 8) / 8) < 1.5,
                      "%s, %s: %f ms, and %f predicted", controller->name, kinds[kind].name,
                      busy_ms, predicted_ms);
    }
    expect_unharmed();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, nothing_is_burnt_whatever_chip_is_named_or_assumed, 0,
                        2 * CHIP_COUNT);
    tcase_add_loop_test(tests, a_wrong_chip_is_refused_or_said_to_be_possible, 0, 2 * CHIP_COUNT);
    tcase_add_loop_test(tests, a_refresh_takes_as_long_as_predicted, 0, CHIP_COUNT);
}
