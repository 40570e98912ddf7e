/* The plan: what the panel is to hold, how each region stands against that, and what is refused. */
#include <string.h>

#include "lutlib/base/number.h"
#include "programmer/burn/burn.h"

const char *region_name(enum region_id region)
{
    static const char *const names[REGION_COUNT] = {
        [REGION_USER_ID] = "User ID",
        [REGION_OPTIONS] = "display options",
        [REGION_VCOM] = "VCOM",
        [REGION_WAVEFORM] = "waveform",
    };
    return names[region];
}

const char *region_state_name(enum region_state state)
{
    static const char *const names[] = {
        [REGION_UNTOUCHED] = "untouched", [REGION_BLANK] = "blank",
        [REGION_IDENTICAL] = "identical", [REGION_PARTIAL] = "partial",
        [REGION_CONFLICT] = "conflict",
    };
    return names[state];
}

static struct region compare(const struct controller *controller, const uint8_t *held,
                             const uint8_t *wanted, size_t size)
{
    struct region region = {0};
    for (size_t i = size; i-- > 0;) {
        if (held[i] != wanted[i]) {
            region.differing_bytes++;
            region.first_difference = i;
        }
    }
    if (region.differing_bytes == 0)
        region.state = REGION_IDENTICAL;
    else if (otp_is_blank(controller, held, size))
        region.state = REGION_BLANK;
    else if (otp_can_become(controller, held, wanted, size))
        region.state = REGION_PARTIAL;
    else
        region.state = REGION_CONFLICT;
    return region;
}

static uint8_t wanted_vcom(const struct burn_job *job, const struct burn_unit *unit)
{
    return job->vcom == VCOM_SENSED ? unit->vcom_code : job->vcom_code;
}

static void want_user_id(struct burn_plan *plan, const uint8_t *id)
{
    const struct controller *controller = plan->job->controller;
    const size_t size = controller->otp->user_id_bytes;
    memcpy(plan->wanted.user_id, id, size);
    plan->regions[REGION_USER_ID] = compare(controller, plan->held.user_id, id, size);
}

/* A chip whose options, User ID and VCOM are cells beside the waveform area. */
static void lay_out_cells(struct burn_plan *plan, const struct burn_unit *unit)
{
    const struct burn_job *job = plan->job;
    const struct otp_image *held = &plan->held.image;
    struct otp_image *wanted = &plan->wanted.image;
    struct region *regions = plan->regions;
    if (job->has_user_id)
        want_user_id(plan, unit->user_id);
    if (job->vcom != VCOM_KEEP) {
        plan->wanted.has_vcom = true;
        plan->wanted.vcom_code = wanted_vcom(job, unit);
        regions[REGION_VCOM] =
            compare(job->controller, &plan->held.vcom_code, &plan->wanted.vcom_code, 1);
    }
    if (!job->has_image)
        return;
    memcpy(wanted->bytes, job->image.bytes, wanted->size);
    if (job->vcom != VCOM_KEEP)
        otp_vcom_replace(wanted, plan->wanted.vcom_code);
    regions[REGION_WAVEFORM] = compare(job->controller, held->bytes, wanted->bytes, wanted->size);
    /* The first byte chooses the VCOM cell, which is this panel's own affair. */
    memcpy(&wanted->options[1], &job->image.options[1], OTP_OPTIONS_BYTES - 1);
    struct region *options = &regions[REGION_OPTIONS];
    *options =
        compare(job->controller, &held->options[1], &wanted->options[1], OTP_OPTIONS_BYTES - 1);
    options->first_difference++;
    /* Beside burnt slots, zeros are no blank: they say that each slot is of display mode 1. */
    if (options->state == REGION_BLANK && otp_bank_is_valid(held, 0))
        options->state = REGION_PARTIAL;
}

/* The panel maker's presets in one of its banks stay, unless the source has its own. */
static void keep_presets(const struct burn_plan *plan, unsigned bank, struct otp_image *source)
{
    const struct otp_map *map = source->controller->otp;
    const uint8_t *held = &plan->held.image.bytes[(size_t)bank * map->bank_bytes];
    for (const struct otp_span *span = map->presets; span < map->presets + OTP_PRESET_COUNT; span++)
        if (otp_is_blank(source->controller, &source->bytes[span->offset], span->size))
            memcpy(&source->bytes[span->offset], &held[span->offset], span->size);
}

/* The bank or banks to burn, without a User ID. False where there are none. */
static bool choose_source(const struct burn_plan *plan, const struct burn_unit *unit,
                          struct otp_image *source)
{
    const struct burn_job *job = plan->job;
    const struct otp_map *map = job->controller->otp;
    unsigned home = 0;
    const bool in_use = otp_bank_in_use(&plan->held.image, &home);
    const uint8_t *held = &plan->held.image.bytes[home * map->bank_bytes];
    if (job->has_image) {
        *source = job->image;
    } else if (job->vcom != VCOM_KEEP && in_use) {
        *source = (struct otp_image){.controller = job->controller, .size = map->bank_bytes};
        memcpy(source->bytes, held, map->bank_bytes);
    } else {
        return false;
    }
    keep_presets(plan, home, source);
    if (job->vcom != VCOM_KEEP)
        otp_vcom_replace(source, wanted_vcom(job, unit));
    return true;
}

/* Leaves out the chip maker's bytes, presets that are as wanted, and a User ID that has no bearing
 * on this bank. */
static struct region compare_bank(const struct burn_plan *plan, const struct otp_image *source,
                                  unsigned bank)
{
    const struct otp_map *map = source->controller->otp;
    const size_t start = (size_t)bank * map->bank_bytes;
    struct otp_image wanted = *source;
    uint8_t held[OTP_MAX_BYTES];
    memcpy(held, &plan->held.image.bytes[start], source->size);
    for (size_t i = 0; i < source->size; i++)
        if (otp_is_makers(map, start + i))
            held[i] = wanted.bytes[i] = map->blank;
    keep_presets(plan, bank, &wanted);
    for (const struct otp_span *span = map->presets; span < map->presets + OTP_PRESET_COUNT;
         span++) {
        if (memcmp(&held[span->offset], &wanted.bytes[span->offset], span->size) == 0) {
            memset(&held[span->offset], map->blank, span->size);
            memset(&wanted.bytes[span->offset], map->blank, span->size);
        }
    }
    memset(&held[map->user_id.offset], map->blank, map->user_id.size);
    memset(&wanted.bytes[map->user_id.offset], map->blank, map->user_id.size);
    struct region region = compare(source->controller, held, wanted.bytes, source->size);
    region.first_difference += start;
    return region;
}

static bool can_take_user_id(const struct burn_plan *plan, unsigned bank)
{
    const struct otp_map *map = plan->job->controller->otp;
    return otp_can_become(plan->job->controller,
                          &plan->held.image.bytes[bank * map->bank_bytes + map->user_id.offset],
                          plan->wanted.user_id, map->user_id.size);
}

/* A bank that the chip tries earlier can take over from one that is in use or spoilt. */
static void consider_spare(struct burn_plan *plan, const struct otp_image *source)
{
    const unsigned spare = plan->job->controller->otp->first_tried_bank;
    const enum region_state state = plan->regions[REGION_WAVEFORM].state;
    const bool can_stay =
        state == REGION_BLANK || state == REGION_IDENTICAL ||
        (state == REGION_PARTIAL && !otp_bank_is_valid(&plan->held.image, plan->bank));
    if (can_stay || spare == plan->bank)
        return;
    const struct region region = compare_bank(plan, source, spare);
    if (region.state == REGION_CONFLICT || !can_take_user_id(plan, spare))
        return;
    plan->regions[REGION_WAVEFORM] = region;
    plan->bank = spare;
    plan->replaces_bank = true;
}

/* A chip that keeps everything in its banks. */
static void lay_out_banks(struct burn_plan *plan, const struct burn_unit *unit, bool may_move)
{
    const struct burn_job *job = plan->job;
    const struct otp_map *map = job->controller->otp;
    const uint8_t *image_id = &job->image.bytes[map->user_id.offset];
    if (job->has_user_id)
        want_user_id(plan, unit->user_id);
    else if (job->has_image && !otp_is_blank(job->controller, image_id, map->user_id.size))
        want_user_id(plan, image_id);

    struct otp_image source;
    otp_bank_in_use(&plan->held.image, &plan->bank);
    if (choose_source(plan, unit, &source)) {
        if (source.size > map->bank_bytes)
            plan->bank = 0;
        plan->regions[REGION_WAVEFORM] = compare_bank(plan, &source, plan->bank);
        if (may_move)
            consider_spare(plan, &source);
        keep_presets(plan, plan->bank, &source);
        const size_t start = (size_t)plan->bank * map->bank_bytes;
        for (size_t i = 0; i < source.size; i++)
            if (!otp_is_makers(map, start + i))
                plan->wanted.image.bytes[start + i] = source.bytes[i];
    } else if (job->vcom != VCOM_KEEP) {
        plan->regions[REGION_VCOM] = (struct region){REGION_CONFLICT, 1, 0};
    }
    /* A bank gets the panel's User ID along with a waveform; on its own, a known ID is a no-op. */
    const size_t id_start = (size_t)plan->bank * map->bank_bytes + map->user_id.offset;
    const bool writes_id = plan->regions[REGION_USER_ID].differing_bytes > 0 ||
                           plan->regions[REGION_WAVEFORM].differing_bytes > 0;
    memcpy(&plan->wanted.image.bytes[id_start],
           writes_id ? plan->wanted.user_id : &plan->held.image.bytes[id_start], map->user_id.size);
    otp_contents_derive(&plan->wanted);
}

static void lay_out(const struct burn_job *job, const struct otp_contents *held,
                    const struct burn_unit *unit, bool may_move, struct burn_plan *plan)
{
    *plan = (struct burn_plan){.job = job, .held = *held, .wanted = *held};
    if (held->image.has_options)
        lay_out_cells(plan, unit);
    else
        lay_out_banks(plan, unit, may_move);
}

void burn_plan_compare(const struct burn_job *job, const struct otp_contents *held,
                       const struct burn_unit *unit, struct burn_plan *plan)
{
    lay_out(job, held, unit, false, plan);
}

static void refuse_user_id(const struct burn_plan *plan, struct diags *diags)
{
    struct buffer id = {0};
    user_id_format(plan->held.user_id, plan->job->controller->otp->user_id_bytes, &id);
    diag_error(diags, NOWHERE,
               "conflict: the panel already has the User ID %s, and an ID is never changed" REMEDY
               "use another panel",
               buffer_text(&id));
    buffer_free(&id);
}

static void judge(const struct burn_plan *plan, const struct burn_unit *unit, enum region_id id,
                  struct diags *diags)
{
    const struct region *region = &plan->regions[id];
    const size_t count = region->differing_bytes;
    const bool partial = region->state == REGION_PARTIAL;
    if (id == REGION_WAVEFORM && plan->replaces_bank && !unit->reburn)
        diag_error(diags, NOWHERE,
                   "conflict in the waveform: the panel is already programmed" REMEDY
                   "pass --reburn to use the second bank, which works only once");
    else if (region->state != REGION_CONFLICT && !(partial && !unit->own_unfinished))
        return;
    else if (id == REGION_USER_ID)
        refuse_user_id(plan, diags);
    else if (id == REGION_VCOM && !plan->held.image.has_options)
        diag_error(diags, NOWHERE,
                   "the %s keeps VCOM in each block of its waveform, and this panel has none" REMEDY
                   "give the waveform with --vcom",
                   plan->job->controller->name);
    else if (!partial || !unit->reburn)
        diag_error(
            diags, NOWHERE,
            "conflict in the %s: the panel is already programmed, and differs in %zu byte%s" REMEDY
            "%s",
            region_name(id), count, number_plural(count),
            partial ? "pass --reburn to try to add the missing bits"
                    : "use a blank panel: burnt bits cannot be erased");
}

/* Which of the VCOM cell and a slot's own byte a chip obeys is not known. */
static void warn_of_vcom_copies(const struct burn_plan *plan, struct diags *diags)
{
    const struct otp_contents *wanted = &plan->wanted;
    if (!wanted->image.has_options || !wanted->has_vcom || wanted->known_bytes == 0)
        return;
    uint8_t codes[OTP_MAX_ENTRIES];
    const size_t count = otp_vcom_read(&wanted->image, codes);
    size_t agreeing = 0;
    while (agreeing < count && codes[agreeing] == wanted->vcom_code)
        agreeing++;
    if (agreeing == count)
        return;
    const struct controller *controller = plan->job->controller;
    diag_warn(diags, NOWHERE,
              "the VCOM cell would say %s V and a slot %s V, and which one the chip obeys is "
              "unknown" REMEDY "burn a waveform and --vcom together to make them agree",
              number_format(panel_vcom_volts(controller, wanted->vcom_code), 3).text,
              number_format(panel_vcom_volts(controller, codes[agreeing]), 3).text);
}

/* A refresh from OTP takes each block's VCOM in place of the preset. */
static void warn_of_preset_vcom(const struct burn_plan *plan, struct diags *diags)
{
    const struct controller *controller = plan->job->controller;
    uint8_t preset = 0;
    if (!otp_preset_vcom(&plan->held.image, &preset) ||
        plan->regions[REGION_WAVEFORM].differing_bytes == 0 ||
        (plan->wanted.has_vcom && plan->wanted.vcom_code == preset))
        return;
    const struct number_text volts = number_format(panel_vcom_volts(controller, preset), 3);
    diag_warn(
        diags, NOWHERE,
        "the factory set this panel's VCOM to %s V, and the waveform has a different VCOM" REMEDY
        "pass --vcom %s to keep the factory's",
        volts.text, volts.text);
}

enum status burn_plan(const struct burn_job *job, const struct otp_contents *held,
                      const struct burn_unit *unit, struct burn_plan *plan, struct diags *diags)
{
    const size_t errors = diags->errors;
    lay_out(job, held, unit, true, plan);
    for (enum region_id id = 0; id < REGION_COUNT; id++)
        judge(plan, unit, id, diags);
    plan->allowed = diags->errors == errors;
    if (!plan->allowed)
        return STATUS_NO;
    if (burn_plan_has_work(plan))
        warn_of_vcom_copies(plan, diags);
    warn_of_preset_vcom(plan, diags);
    return STATUS_OK;
}

bool burn_plan_matches(const struct burn_plan *plan)
{
    for (enum region_id id = 0; id < REGION_COUNT; id++)
        if (plan->regions[id].differing_bytes > 0)
            return false;
    return true;
}

bool burn_plan_has_work(const struct burn_plan *plan)
{
    return !otp_contents_equal(&plan->held, &plan->wanted);
}

bool burn_plan_runs(const struct burn_plan *plan, enum procedure_operation operation)
{
    const struct region *regions = plan->regions;
    if (!plan->held.image.has_options)
        return operation == PROCEDURE_WAVEFORM && burn_plan_has_work(plan);
    const size_t differing[PROCEDURE_COUNT] = {
        [PROCEDURE_WAVEFORM] = regions[REGION_WAVEFORM].differing_bytes,
        [PROCEDURE_USER_ID] =
            regions[REGION_USER_ID].differing_bytes + regions[REGION_OPTIONS].differing_bytes,
        [PROCEDURE_VCOM] = regions[REGION_VCOM].differing_bytes,
    };
    return differing[operation] > 0;
}

void burn_plan_bytes(const struct burn_plan *plan, struct buffer *out)
{
    const struct otp_contents *wanted = &plan->wanted;
    const struct otp_map *map = plan->job->controller->otp;
    if (plan->regions[REGION_USER_ID].state != REGION_UNTOUCHED)
        buffer_append(out, wanted->user_id, map->user_id_bytes);
    if (plan->regions[REGION_OPTIONS].state != REGION_UNTOUCHED)
        buffer_append(out, wanted->image.options, OTP_OPTIONS_BYTES);
    if (plan->regions[REGION_VCOM].state != REGION_UNTOUCHED)
        buffer_append(out, &wanted->vcom_code, 1);
    if (plan->regions[REGION_WAVEFORM].state == REGION_UNTOUCHED)
        return;
    const size_t start = (size_t)plan->bank * map->bank_bytes;
    const size_t size = plan->job->has_image ? plan->job->image.size : map->bank_bytes;
    for (size_t i = start; i < start + size; i++)
        buffer_putc(out, (char)(otp_is_makers(map, i) ? map->blank : wanted->image.bytes[i]));
}
