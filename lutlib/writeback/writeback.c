/* Reads the driver, pairs its waveforms with the source's images, and proves the edit. */
#include "lutlib/writeback/writeback.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/import/images/images.h"
#include "lutlib/import/paste.h"
#include "lutlib/writeback/plan.h"

/* One reading of the driver. Its findings are apart, since most readings only repeat them. */
struct pass {
    struct import_request request;
    struct importer importer;
    struct diags findings;
    enum status status;
};

/* The driver before or after the edit. Each pass is read when it is first needed. */
struct version {
    struct decoded decoded;
    struct pass all;
    struct pass chosen; /* by symbol, or as the only one */
};

static void read_pass(struct pass *pass, const struct decoded *decoded,
                      struct import_request request)
{
    pass->request = request;
    pass->importer = (struct importer){.request = &pass->request,
                                       .file = request.path,
                                       .text = buffer_text(&decoded->text),
                                       .text_size = decoded->text.size,
                                       .diags = &pass->findings};
    pass->status = import_driver.read(&pass->importer);
}

/* Every waveform, each read for its own chip, with those that cannot be read. */
static struct pass *read_all(struct version *version, const struct writeback_request *request)
{
    struct pass *pass = &version->all;
    if (!pass->importer.request)
        read_pass(pass, &version->decoded,
                  (struct import_request){.path = request->path, .takes_all = true});
    pass->request.controller = request->source->controller;
    return pass;
}

static struct pass *read_chosen(struct version *version, const struct writeback_request *request)
{
    struct pass *pass = &version->chosen;
    if (!pass->importer.request)
        read_pass(pass, &version->decoded,
                  (struct import_request){.path = request->path,
                                          .controller = request->source->controller,
                                          .symbols = request->symbols});
    return pass;
}

static void version_free(struct version *version)
{
    buffer_free(&version->decoded.text);
    arena_free(&version->all.importer.arena);
    arena_free(&version->chosen.importer.arena);
    diags_free(&version->all.findings);
    diags_free(&version->chosen.findings);
}

/* A paste is none: it is read after its lines were changed. */
static bool is_driver(const struct writeback_request *request, struct decoded *decoded)
{
    if (xml_sniff(request->bytes, request->size) ||
        !encoding_decode(request->bytes, request->size, NULL, decoded))
        return false;
    const struct import_request import = {request->path, request->bytes, .size = request->size};
    const char *text = buffer_text(&decoded->text);
    const char *with_prose;
    struct diags ignored = {0};
    struct importer importer = {&import, request->path, text, decoded->text.size,
                                .diags = &ignored};
    bool is_other = !paste_unwrap(&importer, &with_prose) || importer.text != text;
    for (const struct import_format *const *format = import_formats; *format; format++)
        is_other |= (*format)->is_text && (*format)->recognises && (*format)->recognises(&importer);
    arena_free(&importer.arena);
    diags_free(&ignored);
    return !is_other;
}

static bool has_name_of(const struct write_set *set, const struct mode *mode,
                        const struct band *band)
{
    const struct image_label *label = set->label;
    if (label && label->mode)
        return text_equal(label->mode, mode->name) &&
               !islessgreater(label->range.above_c, band->range.above_c) &&
               !islessgreater(label->range.upto_c, band->range.upto_c);
    return mode->band_count == 1 && set->symbol && text_equal(set->symbol, mode->name);
}

static void add_target(struct plan *plan, const struct mode *mode, const struct band *band,
                       const struct write_set *set)
{
    struct arena *arena = &plan->result->arena;
    const char *symbol = set->symbol ? arena_copy_text(arena, set->symbol)
                                     : arena_printf(arena, "the table at line %d", set->line);
    *ARENA_PUSH(arena, plan->targets, plan->target_count) =
        (struct target){mode, band, set, .symbol = symbol};
}

/* False unless each image has exactly one set with its name, or with the label of its export. */
static bool pair_by_name(struct plan *plan, const struct waveform *source, struct pass *pass)
{
    const struct importer *importer = plan->importer = &pass->importer;
    plan->target_count = 0;
    for (size_t m = 0; pass->status == STATUS_OK && m < source->mode_count; m++)
        for (size_t b = 0; b < source->modes[m]->band_count; b++) {
            const struct mode *mode = source->modes[m];
            const size_t before = plan->target_count;
            for (size_t i = 0; i < importer->set_count; i++)
                if (has_name_of(&importer->sets[i], mode, mode->bands[b]))
                    add_target(plan, mode, mode->bands[b], &importer->sets[i]);
            if (plan->target_count != before + 1)
                return false;
        }
    return plan->target_count > 0;
}

static enum status pair(struct plan *plan, const struct writeback_request *request,
                        struct version *old)
{
    if (!request->symbols && pair_by_name(plan, request->source, read_all(old, request)))
        return STATUS_OK;
    struct pass *chosen = read_chosen(old, request);
    if (pair_by_name(plan, request->source, chosen) || chosen->status != STATUS_OK)
        return chosen->status;
    const struct mode *mode;
    const struct band *band;
    if (waveform_single(request->source, &mode, &band, &chosen->findings) != STATUS_OK)
        return STATUS_USAGE;
    if (chosen->importer.set_count != 1)
        return diag_fail(&chosen->findings, STATUS_USAGE, AT(request->path, 0),
                         "this gives %zu tables, and none is named as %s is" REMEDY
                         "choose one with #SYMBOL ('lutc import --list' shows them)",
                         chosen->importer.set_count, band_format(mode, band).text);
    plan->target_count = 0;
    add_target(plan, mode, band, chosen->importer.sets);
    return STATUS_OK;
}

/* The same codes are other voltages on another chip, so what reading warns of is refused here. */
static void check_chip(struct plan *plan, const struct write_set *set, bool insists)
{
    struct diags *findings = plan->importer->diags;
    struct diags doubts = {0};
    const struct controller *controller;
    plan->importer->diags = &doubts;
    identify_controller(plan->importer, set, &controller);
    plan->importer->diags = findings;
    for (size_t i = 0; i < doubts.count; i++)
        if (doubts.items[i].severity == SEVERITY_WARNING && !insists)
            diag_error(findings, doubts.items[i].place,
                       "%s" REMEDY "check the controller in the source, and give --controller %s "
                       "if that is right",
                       doubts.items[i].problem, controller->name);
        else
            diag_add(findings, &doubts.items[i]);
    diags_free(&doubts);
}

static void plan_all(struct plan *plan, const struct writeback_request *request,
                     struct version *old)
{
    struct diags *findings = plan->importer->diags;
    struct writeback *result = plan->result;
    for (struct target *target = plan->targets; target < plan->targets + plan->target_count;
         target++) {
        const struct write_set *set = target->set;
        const size_t errors = findings->errors;
        *ARENA_PUSH(&result->arena, result->symbols, result->symbol_count) = target->symbol;
        for (size_t i = 0; i < set->remark_count; i++)
            diag_report(findings, set->remarks[i].severity, set->remarks[i].place, NULL, "%s",
                        set->remarks[i].text);
        check_chip(plan, set, request->insists_on_chip);
        if (findings->errors == errors)
            plan_target(plan, target);
    }
    if (result->change_count == 0)
        return;
    const struct importer *all = &read_all(old, request)->importer;
    plan_check_sharing(plan, all->sets, all->set_count);
    plan_spell(plan);
}

static bool is_among(const struct write_set *set, const struct importer *importer)
{
    for (const struct write_set *other = importer->sets;
         other && other < importer->sets + importer->set_count; other++) {
        bool is_same = other->line == set->line && other->count == set->count;
        for (size_t i = 0; is_same && i < set->count; i++)
            is_same = other->writes[i].address == set->writes[i].address &&
                      !other->writes[i].doubt == !set->writes[i].doubt &&
                      reg_write_same_data(&other->writes[i], &set->writes[i]);
        if (is_same)
            return true;
    }
    return false;
}

#define BY_HAND                                                                                    \
    REMEDY "look for code that calculates with the changed bytes, or that writes the same "        \
           "register in another place, and edit the driver by hand"

/* A literal may also feed an expression, a count or a condition, which no source shows. And of two
 * paths that write the same value, only one is known, so that an edit makes two waveforms of one.
 */
static void prove(const struct plan *plan, const struct writeback_request *request,
                  const struct importer *old)
{
    const struct buffer *file = &plan->result->file;
    struct version new = {0};
    encoding_decode(file->data, file->size, NULL, &new.decoded);
    const struct importer *all = &read_all(&new, request)->importer;
    for (const struct target *target = plan->targets; target < plan->targets + plan->target_count;
         target++)
        if ((all->set_count > old->set_count && is_among(target->set, all)) ||
            (!is_among(&target->wanted, all) &&
             !is_among(&target->wanted, &read_chosen(&new, request)->importer)))
            import_error(plan->importer, plan->result->changes->source.line,
                         "after the edit, %s does not read back as the source" BY_HAND,
                         target->symbol);
    for (const struct write_set *set = old->sets; set && set < old->sets + old->set_count; set++)
        if (!plan_covers(plan, set) && !is_among(set, all))
            import_error(plan->importer, set->line, "the edit would change %s too" BY_HAND,
                         set->symbol ? set->symbol : "this waveform");
    version_free(&new);
}

static void apply(const struct writeback_request *request, const struct decoded *decoded,
                  struct writeback *result)
{
    struct splice *splices = arena_new(&result->arena, result->change_count, sizeof *splices);
    for (size_t i = 0; i < result->change_count; i++) {
        const struct writeback_change *change = &result->changes[i];
        splices[i] =
            (struct splice){change->source.offset, change->source.length, change->new_text};
    }
    encoding_splice(request->bytes, request->size, decoded, splices, result->change_count,
                    &result->file);
}

enum status writeback_make(const struct writeback_request *request, struct writeback *result,
                           struct diags *diags)
{
    struct version old = {0};
    if (!is_driver(request, &old.decoded)) {
        version_free(&old);
        return diag_fail(diags, STATUS_USAGE, AT(request->path, 0),
                         "this file is not a driver's code" REMEDY
                         "give --into a file in C, C++, Python, Rust, Go or devicetree, or write "
                         "a new file with -o");
    }
    struct plan plan = {.controller = request->source->controller, .result = result};
    enum status status = pair(&plan, request, &old);
    const struct diags *findings = plan.importer->diags;
    if (status == STATUS_OK)
        plan_all(&plan, request, &old);
    if (status == STATUS_OK && findings->errors == 0) {
        apply(request, &old.decoded, result);
        if (result->change_count > 0)
            prove(&plan, request, &old.all.importer);
    }
    if (status == STATUS_OK && findings->errors > 0)
        status = STATUS_NO;
    /* The notes on how the driver was read are those of `show`, but they may explain an obstacle.
     */
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].severity > SEVERITY_NOTE || status != STATUS_OK)
            diag_add(diags, &findings->items[i]);
    if (status != STATUS_OK)
        result->change_count = 0;
    version_free(&old);
    return status;
}

void writeback_free(struct writeback *result)
{
    buffer_free(&result->file);
    arena_free(&result->arena);
    *result = (struct writeback){0};
}
