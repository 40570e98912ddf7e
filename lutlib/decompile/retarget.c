/* Writes what each band does as a source for the other chip, in volts, hertz and free phases, and
 * compiles that. So the compiler itself says what the other chip cannot do. */
#include "lutlib/decompile/retarget.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/compile/compile.h"
#include "lutlib/decompile/groups.h"
#include "lutlib/rules/findings.h"

struct job {
    struct emitter emitter;
    const struct controller *from;
    const struct controller *to;
    const struct mode *mode;
    const struct band *band;
    struct findings findings;
};

PRINTF_LIKE(3) static void report(struct job *job, enum severity severity, const char *format, ...)
{
    const struct finding finding = {
        .rule = severity == SEVERITY_ERROR ? RULE_UNSUPPORTED : RULE_COUNT,
        .severity = severity,
        .line = job->mode->line,
        .mode = job->mode,
        .band = job->band,
    };
    va_list arguments;
    va_start(arguments, format);
    findings_add(&job->findings, finding, format, arguments);
    va_end(arguments);
}

static void write_quantity(struct job *job, enum field field, uint8_t code, bool matters)
{
    const struct code_table *from =
        field == FIELD_RATE ? job->from->rates : job->from->fields[field].codes;
    const struct code_table *to =
        field == FIELD_RATE ? job->to->rates : job->to->fields[field].codes;
    const char *name = controller_field_name(job->to, field);
    const double value = code_value(from, code);
    if (from == to)
        emit_setting(&job->emitter, job->to, field, code);
    else if (!matters && (!to || isnan(value) || !code_match(to, value).exact))
        report(job, SEVERITY_NOTE,
               "no phase drives %s, and its value does not carry over to the %s; it is left out",
               name, job->to->name);
    else if (isnan(value))
        report(job, SEVERITY_ERROR,
               "%s code 0x%02X has no known value, so it does not carry over to the %s; write it "
               "as a value",
               name, code, job->to->name);
    else
        emit_attribute(&job->emitter, name, "%s", number_format(value, 3).text);
}

static void write_voltages(struct job *job)
{
    const struct band *band = job->band;
    emit_start(&job->emitter, "voltages");
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        /* A rail that runs on its reset value must be said, since reset values differ. */
        bool driven = false;
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            driven |= level_field(level) == field && timeline_uses_level(&band->timeline, level);
        if (driven || band->lut.settings[field].given)
            write_quantity(job, field, band->lut.settings[field].code,
                           driven || field != FIELD_VSH2);
    }
    for (enum field field = FIELD_SUPPLY; field <= FIELD_VCOM_HV; field++)
        if (band->lut.settings[field].given && job->to->fields[field].mask)
            emit_setting(&job->emitter, job->to, field, band->lut.settings[field].code);
    emit_end(&job->emitter, "voltages");
}

/* Options that count groups hold only where the groups are kept as they are. */
static bool counts_groups(const struct lut *lut)
{
    return lut->settings[FIELD_ST_XON].code || lut->settings[FIELD_ST_CHV].code;
}

static void write_options(struct job *job, const struct lut *lut)
{
    for (enum field field = FIELD_END; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = lut->settings[field];
        const bool ordinary =
            setting.code == job->from->fields[field].reset ||
            (field == FIELD_END && setting.code == field_names[field].words[0].code);
        /* The bits of this one mean different things on each chip. */
        const bool carries =
            job->to->fields[field].mask && (field != FIELD_LUT_OPTION || job->from == job->to);
        if (setting.given && !carries && !ordinary)
            report(job, SEVERITY_ERROR, "%s does not carry over to the %s; remove it",
                   field_names[field].name, job->to->name);
        else if (setting.given && carries && field != FIELD_SUPPLY && field != FIELD_VCOM_HV &&
                 (!ordinary || field == FIELD_END))
            emit_setting(&job->emitter, job->to, field, setting.code);
    }
}

static void write_registers(struct job *job)
{
    for (const struct register_spec *spec = job->from->family->side_registers; spec->size; spec++) {
        const struct reg *reg = image_find(&job->band->image, spec->address);
        if (reg && job->from->family == job->to->family && job->from->setup == job->to->setup)
            emit_register(&job->emitter, reg);
        else if (reg)
            report(job, SEVERITY_WARNING,
                   "register 0x%02X (%s) means something else on the %s, and is left out; set it "
                   "in the driver",
                   spec->address, spec->name, job->to->name);
    }
}

static void write_waivers(struct job *job)
{
    for (const struct scope *scope = job->band->scope; scope; scope = scope->outer) {
        for (size_t i = 0; i < scope->waiver_count; i++) {
            emit_start(&job->emitter, "waive");
            emit_attribute(&job->emitter, "rule", "%s", scope->waivers[i].rule);
            emit_attribute(&job->emitter, "reason", "%s", scope->waivers[i].reason);
            emit_end(&job->emitter, "waive");
        }
    }
}

static void write_phase(struct job *job, const struct timeline_phase *phase)
{
    if (phase->frames == 0)
        return;
    emit_start(&job->emitter, "phase");
    if (phase->name)
        emit_attribute(&job->emitter, "name", "%s", phase->name);
    emit_attribute(&job->emitter, "frames", "%u", phase->frames);
    emit_attribute(&job->emitter, "level", "%s", job->to->family->level_names[phase->level]);
    emit_end(&job->emitter, "phase");
}

static void write_free_group(struct job *job, const struct timeline_group *group)
{
    if (group->xon[0] || group->xon[1])
        report(job, SEVERITY_ERROR,
               "all-gates-on does not carry over to the groups of the %s; remove xon",
               job->to->name);
    emit_start(&job->emitter, "repeat");
    emit_attribute(&job->emitter, "times", "%u", group->times);
    write_quantity(job, FIELD_RATE, group->rate_code, true);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        emit_start(&job->emitter, "repeat");
        emit_attribute(&job->emitter, "times", "%u", group->pair_times[pair]);
        write_phase(job, &group->phases[2 * pair]);
        write_phase(job, &group->phases[2 * pair + 1]);
        emit_end(&job->emitter, "repeat");
    }
    emit_end(&job->emitter, "repeat");
}

static bool row_rests(const struct timeline_row *row)
{
    for (size_t i = 0; i < row->group_count * GROUP_PHASES; i++) {
        const struct timeline_phase *phase =
            &row->groups[i / GROUP_PHASES].phases[i % GROUP_PHASES];
        if (phase->frames > 0 && phase->level != LEVEL_VSS)
            return false;
    }
    return true;
}

static bool rows_drive_alike(const struct timeline *timeline, enum row a, enum row b)
{
    struct row_cursor cursors[] = {{.row = &timeline->rows[a]}, {.row = &timeline->rows[b]}};
    struct segment segments[2] = {0};
    uint32_t left[2] = {0};
    for (;;) {
        for (size_t i = 0; i < 2; i++)
            if (left[i] == 0 && row_cursor_next(&cursors[i], &segments[i]))
                left[i] = segments[i].phase->frames;
        if (left[0] == 0 || left[1] == 0 || segments[0].phase->level != segments[1].phase->level)
            return left[0] == 0 && left[1] == 0;
        const uint32_t both = left[0] < left[1] ? left[0] : left[1];
        left[0] -= both;
        left[1] -= both;
    }
}

static void write_free_rows(struct job *job)
{
    const enum kind kind = job->mode->kind;
    const struct timeline *timeline = &job->band->timeline;
    unsigned equal[ROW_COUNT] = {0};
    unsigned left = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const bool counts = timeline->rows[row].counts && controller_row_counts(job->to, kind, row);
        left |= (unsigned)(counts &&
                           (job->to->row_tables[kind][row] || !row_rests(&timeline->rows[row])))
                << row;
    }
    if (kind == KIND_COLOR && timeline->rows[ROW_SPARE].counts && !(left >> ROW_SPARE & 1U) &&
        !rows_drive_alike(timeline, ROW_RED, ROW_SPARE))
        report(job, SEVERITY_ERROR,
               "no pixel of the %s selects the spare row, so it does not carry over; make it a "
               "copy of red",
               job->to->name);
    for (enum row row = ROW_B2B; kinds[kind].knows_old_colour && row <= ROW_B2W; row++)
        equal[row] = rows_drive_alike(timeline, row, row + 2) ? 1U << row | 1U << (row + 2) : 0;
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));) {
        const struct timeline_row *row = &timeline->rows[__builtin_ctz(entry->rows)];
        emit_start(&job->emitter, "row");
        emit_attribute(&job->emitter, "name", "%s", entry->name);
        for (size_t i = 0; i < row->group_count; i++)
            write_free_group(job, &row->groups[i]);
        /* A row that had no table rests for as long as the others run. */
        if (row->group_count == 0 && timeline->frames > 0 && !job->to->family->shared_timing) {
            emit_start(&job->emitter, "phase");
            emit_attribute(&job->emitter, "frames", "%llu", (unsigned long long)timeline->frames);
            if (!job->from->family->shared_timing)
                write_quantity(job, FIELD_RATE, job->band->lut.settings[FIELD_RATE].code, true);
            emit_end(&job->emitter, "phase");
        }
        emit_end(&job->emitter, "row");
    }
}

static void write_band(struct job *job)
{
    const struct family *family = job->from->family;
    const bool keep_groups =
        family == job->to->family && job->from->tables == job->to->tables &&
        (job->from->limits.groups <= job->to->limits.groups || counts_groups(&job->band->lut));
    struct view view;
    view_make(job->from, job->mode->kind, job->band, &view);
    emit_start(&job->emitter, "band");
    emit_range(&job->emitter, job->band->range);
    if (keep_groups && view.lut.settings[FIELD_RATE].given)
        write_quantity(job, FIELD_RATE, view.lut.settings[FIELD_RATE].code, true);
    write_options(job, keep_groups ? &view.lut : &job->band->lut);
    write_voltages(job);
    write_registers(job);
    write_waivers(job);
    if (keep_groups)
        emit_groups(&job->emitter, job->to, job->mode->kind, &view, &(struct count_names){0});
    else
        write_free_rows(job);
    emit_end(&job->emitter, "band");
}

static void write_source(struct job *job, const struct waveform *waveform)
{
    emit_root(&job->emitter, waveform->name, job->to);
    emit_preamble(&job->emitter, waveform->description, waveform->otp, job->to);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        job->mode = waveform->modes[m];
        emit_start(&job->emitter, "mode");
        emit_attribute(&job->emitter, "name", "%s", job->mode->name);
        emit_attribute(&job->emitter, "kind", "%s", kinds[job->mode->kind].name);
        for (size_t b = 0; b < job->mode->band_count; b++) {
            job->band = job->mode->bands[b];
            write_band(job);
        }
        emit_end(&job->emitter, "mode");
    }
    emit_end(&job->emitter, "waveform");
}

struct waveform *retarget(const struct waveform *waveform, const struct controller *target,
                          struct diags *diags)
{
    struct buffer xml = {0};
    struct job job = {.emitter = {.xml = &xml}, .from = waveform->controller, .to = target};
    const size_t errors_before = diags->errors;
    write_source(&job, waveform);
    findings_flush(&job.findings, waveform->file, diags);
    if (waveform->profile)
        diag_note(diags, AT(waveform->file, 0),
                  "panel %s has another controller than the %s, so its limits are not applied",
                  waveform->profile->name, target->name);

    /* Nobody sees this text, so the rules must not point at its lines: it is made one line. */
    for (size_t i = 0; i < xml.size; i++)
        xml.data[i] = (char)(xml.data[i] == '\n' ? ' ' : xml.data[i]);
    struct diags compiled = {0};
    struct waveform *result = compile_source(waveform->file, xml.data, xml.size, NULL, &compiled);
    for (size_t i = 0; i < compiled.count; i++)
        diag_report(diags, compiled.items[i].severity, AT(waveform->file, 0),
                    compiled.items[i].rule, "does not carry over: %s", compiled.items[i].message);
    diags_free(&compiled);
    buffer_free(&xml);
    if (!result || diags->errors > errors_before) {
        waveform_free(result);
        return NULL;
    }
    return result;
}
