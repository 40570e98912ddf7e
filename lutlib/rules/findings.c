#include "lutlib/rules/findings.h"

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* Past this many, findings are no longer compared, which keeps the time linear. */
#define FINDINGS_COMPARED 256

static bool is_repeat_of(const struct finding *known, const struct finding *finding)
{
    return known->rule == finding->rule && known->line == finding->line && known->band &&
           finding->band && known->waiver == finding->waiver &&
           text_equal(known->text, finding->text);
}

void findings_add(struct findings *findings, struct finding finding, const char *format,
                  va_list arguments)
{
    struct buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    finding.text = buffer_text(&text);
    finding.latest_band = finding.band;
    struct finding *known = NULL;
    for (size_t i = 0; !known && i < findings->count && i < FINDINGS_COMPARED; i++)
        known = is_repeat_of(&findings->items[i], &finding) ? &findings->items[i] : NULL;
    if (known) {
        known->further_bands += known->latest_band != finding.band;
        known->several_modes |= known->mode != finding.mode;
        known->latest_band = finding.band;
    } else if (findings->count < DIAGS_MAX ||
               (finding.severity == SEVERITY_ERROR &&
                findings->items[findings->count - 1].severity != SEVERITY_ERROR)) {
        /* Of a flood, the end is dropped, but never the fact that there is an error. */
        finding.text = arena_copy_text(&findings->arena, finding.text);
        *ARENA_PUSH(&findings->arena, findings->items, findings->count) = finding;
    }
    buffer_free(&text);
}

static void describe_place(const struct finding *finding, struct buffer *out)
{
    const bool whole_mode = finding->further_bands > 0 && !finding->several_modes &&
                            finding->further_bands + 1 == finding->mode->band_count;
    if (!finding->band)
        buffer_printf(out, "mode '%s'", finding->mode->name);
    else if (whole_mode)
        buffer_printf(out, "mode '%s', every band", finding->mode->name);
    else
        buffer_puts(out, band_format(finding->mode, finding->band).text);
    if (finding->further_bands > 0 && !whole_mode)
        buffer_printf(out, " (and %zu more band%s%s)", finding->further_bands,
                      number_plural(finding->further_bands),
                      finding->several_modes ? ", across modes" : "");
}

void findings_flush(struct findings *findings, const char *file, struct diags *diags)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        struct buffer message = {0};
        describe_place(finding, &message);
        buffer_printf(&message, ": %s", finding->text);
        diag_add(diags, &(struct diag){
                            .severity = finding->severity,
                            .place = {file, finding->line},
                            .rule = finding->rule < RULE_COUNT ? rules[finding->rule].id : NULL,
                            .message = buffer_text(&message),
                            .waiver = finding->waiver,
                        });
        buffer_free(&message);
    }
    arena_free(&findings->arena);
    *findings = (struct findings){0};
}
