#include "lutlib/base/diag.h"

#include <string.h>

#include "lutlib/base/text.h"

static const struct {
    const char *name;
    const char *colour;
} severities[] = {
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

static const char *keep(struct diags *diags, const char *text)
{
    return text ? arena_copy_text(&diags->arena, text) : NULL;
}

bool diag_fits(enum severity severity, size_t count, size_t errors)
{
    return (severity == SEVERITY_ERROR ? errors : count) < DIAGS_MAX;
}

void diag_add(struct diags *diags, const struct diag *diag)
{
    const bool fits = diag_fits(diag->severity, diags->count, diags->errors);
    diags->errors += diag->severity == SEVERITY_ERROR;
    diags->warnings += diag->severity == SEVERITY_WARNING;
    if (!fits) {
        diags->dropped++;
        return;
    }
    struct diag *kept = ARENA_PUSH(&diags->arena, diags->items, diags->count);
    *kept = (struct diag){
        .severity = diag->severity,
        .place = {keep(diags, diag->place.file), diag->place.line},
        .rule = keep(diags, diag->rule),
        .waiver = keep(diags, diag->waiver),
        .problem = keep(diags, diag->problem),
        .remedy = keep(diags, diag->remedy),
    };
    if (!kept->problem || !kept->remedy) {
        char *text = arena_copy_text(&diags->arena, diag->message);
        kept->problem = strsep(&text, REMEDY);
        kept->remedy = text ? text : "";
    }
    kept->message = *kept->remedy
                        ? arena_printf(&diags->arena, "%s; %s", kept->problem, kept->remedy)
                        : kept->problem;
}

void diag_report(struct diags *diags, enum severity severity, struct place place, const char *rule,
                 const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    diag_add(diags, &(struct diag){.severity = severity,
                                   .place = place,
                                   .rule = rule,
                                   .message = buffer_text(&message)});
    buffer_free(&message);
}

void diags_append(struct diags *diags, const struct diags *more)
{
    const size_t errors = diags->errors + more->errors;
    const size_t warnings = diags->warnings + more->warnings;
    for (size_t i = 0; i < more->count; i++)
        diag_add(diags, &more->items[i]);
    diags->dropped += more->dropped;
    diags->errors = errors;
    diags->warnings = warnings;
}

const char *severity_name(enum severity severity)
{
    return severities[severity].name;
}

void diag_format(const struct diag *diag, bool colour, struct buffer *out)
{
    text_printable(out, diag->place.file ? diag->place.file : "lutc");
    if (diag->place.line > 0)
        buffer_printf(out, ":%d", diag->place.line);
    buffer_printf(out, ": %s%s:%s ", colour ? severities[diag->severity].colour : "",
                  severity_name(diag->severity), colour ? "\033[0m" : "");
    text_printable(out, diag->message);
    if (diag->waiver) {
        buffer_puts(out, " (waived: ");
        text_printable(out, diag->waiver);
        buffer_putc(out, ')');
    }
    if (diag->rule)
        buffer_printf(out, " [%s]", diag->rule);
    buffer_putc(out, '\n');
}

void diags_free(struct diags *diags)
{
    arena_free(&diags->arena);
    *diags = (struct diags){0};
}
