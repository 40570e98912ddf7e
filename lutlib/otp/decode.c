/* From an OTP image to a waveform, saying what was guessed and what is left behind. */
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/banks.h"
#include "lutlib/otp/entry.h"
#include "lutlib/otp/layout.h"
#include "lutlib/otp/options_file.h"

/* Bytes left behind are listed in runs, and a short stretch of blank ones does not end a run. */
#define RUN_GAP_BYTES 4
#define RUN_SHOWN_BYTES 20
#define RUNS_SHOWN 12

struct decoder {
    const struct otp_image *image;
    const struct otp_map *map;
    const struct otp_decode_request *request;
    struct otp_index index;
    struct waveform *waveform;
    struct mode *modes[OTP_SET_COUNT];
    struct otp_form forms[OTP_SET_COUNT];
    struct diags *diags;
};

/* False after saying why the image holds no waveform. */
static bool read_index(const struct otp_image *image, const char *file, struct otp_index *index,
                       struct diags *diags)
{
    const struct otp_codec *codec = otp_codec_for(image->controller, file, diags);
    if (!codec)
        return false;
    if (bytes_are(image->bytes, image->size, image->bytes[0]))
        return diag_fail(diags, false, AT(file, 0),
                         "the OTP image holds no waveform: every byte is %02X, %s", image->bytes[0],
                         image->bytes[0] == image->controller->otp->blank
                             ? "as on a blank chip" REMEDY "read a panel that has been programmed"
                             : "as when no chip answers" REMEDY
                               "check the wiring, and read the panel again");
    for (unsigned bank = 0; bank < image->controller->otp->banks; bank++)
        if (!otp_bank_is_unused(image, bank))
            return codec->index(image, file, index, diags);
    return diag_fail(diags, false, AT(file, 0),
                     "the OTP image holds no waveform, only the factory's settings" REMEDY
                     "read a panel that has been programmed");
}

static bool find_forms(const struct otp_image *image, const struct otp_index *index, enum kind kind,
                       const char *file, struct otp_form forms[OTP_SET_COUNT], struct diags *diags)
{
    for (unsigned set = 0; set < OTP_SET_COUNT && set < image->controller->otp->banks; set++)
        if (!otp_find_form(image, index, set, kind, file, &forms[set], diags))
            return false;
    return true;
}

static bool has_two_sets(const struct otp_index *index)
{
    for (size_t i = 1; i < index->count; i++)
        if (index->entries[i].set != index->entries[0].set)
            return true;
    return false;
}

/* The kinds that the chip can run from a set, as 1 << kind. */
static unsigned possible_kinds(const struct decoder *decoder, unsigned set)
{
    const struct controller *controller = decoder->image->controller;
    const unsigned all = (1U << KIND_COUNT) - 1;
    const struct mode *other = decoder->modes[!set];
    if (controller->color_tables)
        return decoder->forms[set].has_red ? 1U << KIND_COLOR : all ^ 1U << KIND_COLOR;
    const bool set_is_mode = decoder->image->has_options || controller->color_groups;
    if (!controller->mode_2_kinds || (!set_is_mode && !other))
        return all;
    const bool is_mode_2 =
        set_is_mode ? set == DISPLAY_MODE_2 : !controller_runs_in_mode_2(controller, other->kind);
    return is_mode_2 ? controller->mode_2_kinds : all ^ controller->mode_2_kinds;
}

static enum kind choose_kind(const struct decoder *decoder, unsigned set, const struct image *first)
{
    const struct otp_decode_request *request = decoder->request;
    const bool has_slots = otp_needs_options(decoder->image->controller);
    const unsigned possible = possible_kinds(decoder, set);
    if (request->has_kind && possible >> request->kind & 1U)
        return request->kind;
    if (has_slots && __builtin_popcount(possible) == 1)
        return (enum kind)__builtin_ctz(possible);
    struct kind_guess guess = kind_guess(decoder->image->controller, first);
    if (!(possible >> guess.kind & 1U) || (guess.kind == KIND_PARTIAL && !has_slots))
        guess = (struct kind_guess){KIND_FULL, "the chip runs these tables for a full refresh"};
    decoder->waveform->guessed = true;
    diag_note(decoder->diags, AT(request->file, 0),
              "guessed kind '%s', since %s" REMEDY "give --kind if that is wrong",
              kinds[guess.kind].name, guess.reason);
    return guess.kind;
}

static struct mode *add_mode(struct decoder *decoder, unsigned set, const struct image *first)
{
    const enum kind kind = choose_kind(decoder, set, first);
    const char *name = kinds[kind].name;
    if (decoder->map->banks > 1 && has_two_sets(&decoder->index))
        name = arena_printf(&decoder->waveform->arena, "bank%u", set);
    return waveform_add_mode(decoder->waveform, name, kind, 0);
}

static void add_border(struct decoder *decoder, unsigned bank, struct image *image)
{
    const struct otp_map *map = decoder->map;
    const size_t start = (size_t)bank * map->bank_bytes + map->border.offset;
    const uint8_t *table = decoder->image->bytes + start;
    memset(decoder->index.read + start, true, map->border.size);
    if (!bytes_are(table, map->border.size, 0) && !bytes_are(table, map->border.size, map->blank))
        image_put(image, map->border_address, table, map->border.size);
}

static void add_band(struct decoder *decoder, const struct otp_entry *entry)
{
    const struct controller *controller = decoder->image->controller;
    struct image image = {0};
    const uint8_t *bytes = decoder->image->bytes + entry->offset;
    otp_entry_unpack(controller, decoder->forms[entry->set], bytes, &image);
    otp_entry_mark_read(controller, decoder->forms[entry->set], bytes,
                        decoder->index.read + entry->offset);
    if (decoder->map->border.size)
        add_border(decoder, entry->set, &image);
    if (!decoder->modes[entry->set])
        decoder->modes[entry->set] = add_mode(decoder, entry->set, &image);
    struct mode *mode = decoder->modes[entry->set];
    band_set_image(waveform_add_band(decoder->waveform, mode, entry->range, 0), controller,
                   mode->kind, &image);
}

static bool is_left_behind(const struct decoder *decoder, size_t offset)
{
    return !decoder->index.read[offset] && decoder->image->bytes[offset] != decoder->map->blank;
}

static size_t run_end(const struct decoder *decoder, size_t start)
{
    size_t last = start;
    for (size_t at = start;
         at < decoder->image->size && at <= last + RUN_GAP_BYTES && !decoder->index.read[at]; at++)
        if (is_left_behind(decoder, at))
            last = at;
    return last + 1;
}

static void list_run(const struct decoder *decoder, size_t start, size_t size, struct buffer *list)
{
    const size_t in_bank = start % decoder->map->bank_bytes;
    buffer_printf(list, "%s0x%03zX", list->size ? ", " : "", start);
    if (size > 1)
        buffer_printf(list, "..0x%03zX", start + size - 1);
    buffer_puts(list, " (");
    if (otp_is_makers(decoder->map, start))
        buffer_puts(list, "the chip maker's: ");
    if (otp_span_holds(decoder->map->presets[OTP_PRESET_DEFAULTS], in_bank))
        buffer_puts(list, "power-on defaults: ");
    if (otp_span_holds(decoder->map->user_id, in_bank))
        buffer_puts(list, "user ID: ");
    buffer_hex(list, decoder->image->bytes + start, size < RUN_SHOWN_BYTES ? size : RUN_SHOWN_BYTES,
               " ");
    buffer_puts(list, size > RUN_SHOWN_BYTES ? " ..)" : ")");
}

static void note_bytes_left_behind(const struct decoder *decoder)
{
    struct buffer list = {0};
    size_t runs = 0;
    for (size_t at = 0; at < decoder->image->size; at++) {
        if (!is_left_behind(decoder, at))
            continue;
        const size_t end = run_end(decoder, at);
        if (runs++ < RUNS_SHOWN)
            list_run(decoder, at, end - at, &list);
        at = end - 1;
    }
    if (runs > RUNS_SHOWN)
        buffer_printf(&list, ", and %zu more run%s", runs - RUNS_SHOWN,
                      number_plural(runs - RUNS_SHOWN));
    if (runs > 0)
        diag_note(decoder->diags, AT(decoder->request->file, 0),
                  "the source does not keep these bytes of the image: %s", list.data);
    buffer_free(&list);
}

/* A build fills the slots from the first, mode by mode, and sets only the options that it knows. */
static void note_slots_that_would_move(const struct decoder *decoder)
{
    const struct place place = AT(decoder->request->file, 0);
    const struct otp_index *index = &decoder->index;
    size_t mode_changes = 0;
    for (size_t i = 1; i < index->count; i++)
        mode_changes += index->entries[i].set != index->entries[i - 1].set;
    if (mode_changes > 1 || index->entries[index->count - 1].place != index->count - 1) {
        diag_note(decoder->diags, place,
                  "the source does not keep slot numbers, so a new build puts the same tables in "
                  "different slots");
    }
    if (!bytes_are(index->unread_options, OTP_OPTIONS_BYTES, 0)) {
        struct buffer bits = {0};
        buffer_hex(&bits, index->unread_options, decoder->map->option_bytes, " ");
        diag_note(decoder->diags, place,
                  "the source does not keep these bits of the display options: %s", bits.data);
        buffer_free(&bits);
    }
}

static void note_doubts(const struct decoder *decoder)
{
    const struct place place = AT(decoder->request->file, 0);
    const struct controller *controller = decoder->image->controller;
    if (otp_needs_options(controller) && !decoder->image->has_options)
        diag_warn(decoder->diags, place,
                  "the display options are missing, so the display mode of each slot is a guess, "
                  "and ping-pong and the version are unknown" REMEDY
                  "put the line for register %02X in %s" OTP_OPTIONS_SUFFIX,
                  OTP_OPTIONS_ADDRESS, decoder->request->file);
    if (otp_needs_options(controller))
        note_slots_that_would_move(decoder);
    else if (has_two_sets(&decoder->index))
        diag_note(decoder->diags, place,
                  "both banks hold a waveform, so each becomes a mode, and the chip runs '%s'",
                  decoder->waveform->modes[0]->name);
    if (decoder->map->doubt)
        diag_note(decoder->diags, place, "the OTP map of the %s %s%s", controller->name,
                  decoder->map->doubt,
                  otp_can_encode(decoder->map) ? ""
                  : decoder->forms[0].has_gap  ? "; this dump fits only byte 6"
                                               : "; this dump fits only byte 5");
    note_bytes_left_behind(decoder);
}

enum status otp_decode(const struct otp_image *image, const struct otp_decode_request *request,
                       struct waveform **waveform, struct diags *diags)
{
    *waveform = NULL;
    struct decoder decoder = {
        .image = image, .map = image->controller->otp, .request = request, .diags = diags};
    if (request->has_kind && !controller_has_kind(image->controller, request->kind))
        return diag_fail(diags, STATUS_USAGE, AT(request->file, 0),
                         "the %s has no %s mode" REMEDY "give another --kind",
                         image->controller->name, kinds[request->kind].name);
    if (!read_index(image, request->file, &decoder.index, diags) ||
        !find_forms(image, &decoder.index, request->has_kind ? request->kind : KIND_COUNT,
                    request->file, decoder.forms, diags))
        return STATUS_NO;
    *waveform = decoder.waveform = waveform_new(request->file, request->name, image->controller);
    decoder.waveform->otp = decoder.index.options;
    for (size_t i = 0; i < decoder.index.count; i++)
        add_band(&decoder, &decoder.index.entries[i]);
    note_doubts(&decoder);
    return STATUS_OK;
}

/* NULL where the entry looks as the map says that it should. */
static const char *find_misfit(const struct otp_image *dump, struct otp_form form,
                               const struct otp_entry *entry)
{
    const struct controller *controller = dump->controller;
    if (!otp_entry_ends_blank(controller, form, dump->bytes + entry->offset))
        return "has data where the map has none";
    struct band band = {0};
    otp_entry_unpack(controller, form, dump->bytes + entry->offset, &band.image);
    band_set_image(&band, controller, form.has_red ? KIND_COLOR : KIND_FULL, &band.image);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct code_table *codes = controller->fields[field].codes;
        if (codes && isnan(code_value(codes, band.lut.settings[field].code)))
            return "has a rate or voltage code that the datasheet does not list";
    }
    const bool drives = timeline_uses_level(&band.timeline, LEVEL_VSH1) ||
                        timeline_uses_level(&band.timeline, LEVEL_VSL);
    return drives ? NULL : "drives no pixel";
}

enum status otp_confirm_map(const struct otp_image *dump, const char *file, struct diags *diags)
{
    struct otp_index index = {0};
    struct otp_form forms[OTP_SET_COUNT] = {0};
    if (!read_index(dump, file, &index, diags) ||
        !find_forms(dump, &index, KIND_COUNT, file, forms, diags))
        return STATUS_NO;
    for (size_t i = 0; i < index.count; i++) {
        const char *misfit = find_misfit(dump, forms[index.entries[i].set], &index.entries[i]);
        if (misfit)
            return diag_fail(
                diags, STATUS_NO, AT(file, 0),
                "the dump does not match the OTP map of the %s: the block at 0x%03zX %s" REMEDY
                "read the panel again, or ask the vendor for the map",
                dump->controller->name, index.entries[i].offset, misfit);
    }
    return STATUS_OK;
}
