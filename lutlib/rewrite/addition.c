/* Adds phases to one end of drive sequences, in the form that each is written in. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/xml_writer.h"
#include "lutlib/decompile/elements.h"
#include "lutlib/rewrite/sequence.h"

/* One sequence, and what the bands that run it need. */
struct sharing {
    struct rewrite *rewrite;
    const char *name;
    enum kind kind;
    const struct scope *scope;
    struct addition *bands; /* each band that runs it; with no phases if it needs none */
    size_t band_count;
    struct new_phase {
        const struct added_phase *like;
        const char *frames; /* a number or a param */
    } * phases;
    size_t phase_count;
};

struct added_phase sequence_new_phase(const struct controller *controller, const struct band *band,
                                      uint32_t frames)
{
    const uint32_t band_code = scope_rate(band->scope, controller).code;
    uint32_t code = band_code;
    for (enum row row = ROW_COUNT; row-- > 0;)
        if (band->timeline.rows[row].group_count)
            code = band->timeline.rows[row].groups[0].rate_code;
    return (struct added_phase){frames, ALL_ROWS, {0}, code != band_code, code};
}

static bool same_drive(const struct added_phase *one, const struct added_phase *other)
{
    return one->rows == other->rows && memcmp(one->levels, other->levels, ROW_COUNT) == 0 &&
           one->has_rate == other->has_rate &&
           (!one->has_rate || one->rate_code == other->rate_code);
}

static int64_t frames_needed(const struct addition *addition, const struct added_phase *like)
{
    int64_t frames = 0;
    for (size_t i = 0; i < addition->count; i++)
        frames += same_drive(&addition->phases[i], like) ? addition->phases[i].frames : 0;
    return frames;
}

static void gather_bands(struct sharing *sharing, const struct addition *additions, size_t count)
{
    const struct waveform *waveform = sharing->rewrite->waveform;
    for (size_t m = 0; m < waveform->mode_count; m++) {
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++) {
            const struct band *band = waveform->modes[m]->bands[b];
            if (sequence_owner(band) != sharing->scope->shared.position.element)
                continue;
            struct addition *own =
                ARENA_PUSH(&sharing->rewrite->editor.arena, sharing->bands, sharing->band_count);
            own->band = band;
            for (size_t i = 0; i < count; i++)
                *own = additions[i].band == band ? additions[i] : *own;
            sharing->kind = own->count ? waveform->modes[m]->kind : sharing->kind;
        }
    }
}

static const char *name_length(struct sharing *sharing, const struct added_phase *like,
                               unsigned *names_taken)
{
    struct rewrite *rewrite = sharing->rewrite;
    const int64_t first = frames_needed(&sharing->bands[0], like);
    bool all_equal = true;
    for (size_t i = 1; i < sharing->band_count; i++)
        all_equal &= frames_needed(&sharing->bands[i], like) == first;
    if (all_equal)
        return arena_printf(&rewrite->editor.arena, "%" PRId64, first);
    const char *name = rewrite_new_name(rewrite, sharing->name, names_taken);
    rewrite_add_param(rewrite, sharing->scope->shared.position.element, name, 0);
    for (const struct addition *own = sharing->bands; own < sharing->bands + sharing->band_count;
         own++)
        if (frames_needed(own, like) > 0)
            rewrite_set_param(rewrite, own->band->scope, name, frames_needed(own, like));
    return name;
}

static void gather_phases(struct sharing *sharing)
{
    unsigned names_taken = 0;
    for (const struct addition *own = sharing->bands; own < sharing->bands + sharing->band_count;
         own++) {
        for (const struct added_phase *phase = own->phases; phase < own->phases + own->count;
             phase++) {
            bool known = false;
            for (size_t i = 0; i < sharing->phase_count; i++)
                known |= same_drive(sharing->phases[i].like, phase);
            if (known)
                continue;
            const struct new_phase added = {phase, name_length(sharing, phase, &names_taken)};
            *ARENA_PUSH(&sharing->rewrite->editor.arena, sharing->phases, sharing->phase_count) =
                added;
        }
    }
}

/* For one row, or with ROW_COUNT for a shared sequence. Gives whether any phase drives. */
static bool write_phases(const struct sharing *sharing, enum row row, struct xml_writer *xml)
{
    const struct controller *controller = sharing->rewrite->waveform->controller;
    bool drives = false;
    for (size_t i = 0; i < sharing->phase_count; i++) {
        const struct added_phase *phase = sharing->phases[i].like;
        if (row != ROW_COUNT && !(phase->rows >> row & 1U))
            continue;
        XML_START(xml, "phase", "name", sharing->name, "frames", sharing->phases[i].frames);
        if (phase->has_rate)
            emit_setting(xml, controller, FIELD_RATE, phase->rate_code);
        if (row == ROW_COUNT)
            emit_levels(xml, controller, sharing->kind, phase->levels);
        else
            xml_put(xml, "level", "%s", controller->family->level_names[phase->levels[row]]);
        xml_end(xml, "phase");
        drives |= row != ROW_COUNT && phase->levels[row] != LEVEL_VSS;
    }
    return drives;
}

/* Where the first phase already is the one wanted, a changed number is the smaller edit. */
static bool lengthen_first_phase(const struct sharing *sharing)
{
    const struct item *first = sharing->scope->shared.items;
    if (sharing->phase_count != 1 || !sharing->scope->shared.given)
        return false;
    const struct new_phase *added = &sharing->phases[0];
    if (first->type != ITEM_PHASE || first->in_ms || first->rate.line || added->like->has_rate ||
        !item_is_literal(first) || expression_is_name(added->frames) ||
        memcmp(first->levels, added->like->levels, ROW_COUNT) != 0)
        return false;
    struct editor *editor = &sharing->rewrite->editor;
    const int64_t frames =
        first->count.terms[0].number + frames_needed(sharing->bands, added->like);
    editor_set_attribute(editor, first->position.element, "frames",
                         arena_printf(&editor->arena, "%" PRId64, frames));
    return true;
}

static void insert(struct editor *editor, const struct item_list *list, enum sequence_end end,
                   const char *lines)
{
    if (list->count == 0)
        editor_append_child(editor, list->position.element, lines);
    else if (end == SEQUENCE_START)
        editor_insert_before(editor, list->items[0].position.element, lines);
    else
        editor_insert_after(editor, list->items[list->count - 1].position.element, lines);
}

static void add_to_rows(const struct sharing *sharing, enum sequence_end end)
{
    struct editor *editor = &sharing->rewrite->editor;
    const struct item_list *rows = sharing->scope->rows;
    unsigned last_row = 0;
    for (enum row row = 0; row < ROW_COUNT; row++)
        last_row = rows[row].position.element > last_row ? rows[row].position.element : last_row;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        struct buffer lines = {0};
        struct xml_writer xml = {.out = &lines, .layout = XML_FLUSH_LEFT};
        if (!rows[row].given)
            XML_START(&xml, "row", "name", row_name(sharing->kind, row));
        const bool drives = write_phases(sharing, row, &xml);
        if (!rows[row].given)
            xml_end(&xml, "row");
        const bool follows_red = sharing->kind == KIND_COLOR && row == ROW_SPARE;
        if (rows[row].given && lines.size && (drives || rows[row].count) &&
            editor_claim(editor, rows[row].position.element))
            insert(editor, &rows[row], end, lines.data);
        else if (!rows[row].given && drives && !follows_red)
            editor_insert_after(editor, last_row, lines.data);
        buffer_free(&lines);
    }
}

void sequence_add_phases(struct rewrite *rewrite, const struct addition *additions, size_t count,
                         enum sequence_end end, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (additions[i].count == 0 ||
            !editor_claim(&rewrite->editor, sequence_owner(additions[i].band)))
            continue;
        struct sharing sharing = {.rewrite = rewrite,
                                  .name = name,
                                  .scope = scope_with_sequence(additions[i].band->scope)};
        gather_bands(&sharing, additions, count);
        gather_phases(&sharing);
        if (!sharing.scope->shared.given) {
            add_to_rows(&sharing, end);
        } else if (end == SEQUENCE_END || !lengthen_first_phase(&sharing)) {
            struct buffer lines = {0};
            write_phases(&sharing, ROW_COUNT, &(struct xml_writer){.out = &lines});
            insert(&rewrite->editor, &sharing.scope->shared, end, buffer_text(&lines));
            buffer_free(&lines);
        }
    }
}
