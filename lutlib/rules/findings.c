#include "lutlib/rules/findings.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/fatal.h"
#include "lutlib/base/number.h"

/* Equal where one can stand for the other, in another band. */
static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    if (a->rule != b->rule)
        return a->rule < b->rule ? -1 : 1;
    const int order = strcmp(a->text, b->text);
    return order ? order : strcmp(a->waiver ? a->waiver : "", b->waiver ? b->waiver : "");
}

static void keep(struct findings *findings, const struct finding *finding)
{
    struct finding *kept = arena_new(&findings->arena, 1, sizeof *kept);
    *kept = *finding;
    kept->text = arena_copy_text(&findings->arena, finding->text);
    *ARENA_PUSH(&findings->arena, findings->items, findings->count) = kept;
    findings->errors += finding->severity == SEVERITY_ERROR;
    if (kept->band && !tsearch(kept, &findings->tree, compare_findings))
        fatal_no_memory();
}

void findings_add(struct findings *findings, struct finding finding, const char *format,
                  va_list arguments)
{
    struct buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    finding.text = buffer_text(&text);
    finding.latest_band = finding.band;
    findings->reports++;
    struct finding **known =
        finding.band ? tfind(&finding, &findings->tree, compare_findings) : NULL;
    if (known) {
        (*known)->further_bands += (*known)->latest_band != finding.band;
        (*known)->several_modes |= (*known)->mode != finding.mode;
        (*known)->latest_band = finding.band;
    } else if (diag_fits(finding.severity, findings->count, findings->errors)) {
        keep(findings, &finding);
    } else {
        findings->dropped.dropped++;
        findings->dropped.errors += finding.severity == SEVERITY_ERROR;
        findings->dropped.warnings += finding.severity == SEVERITY_WARNING;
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
        const struct finding *finding = findings->items[i];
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
    diags_append(diags, &findings->dropped);
    tdestroy(findings->tree, arena_leave);
    arena_free(&findings->arena);
    *findings = (struct findings){0};
}
