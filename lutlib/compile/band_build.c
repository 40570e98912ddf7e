#include "lutlib/compile/band_build.h"

void build_report(struct band_build *build, enum rule_id rule, int line, const char *format, ...)
{
    const struct finding finding = {
        .rule = rule,
        .severity = rule == RULE_COUNT ? SEVERITY_NOTE : SEVERITY_ERROR,
        .line = line ? line : build->band->line,
        .mode = build->mode,
        .band = build->band,
    };
    va_list arguments;
    va_start(arguments, format);
    findings_add(build->findings, finding, format, arguments);
    va_end(arguments);
    if (rule != RULE_COUNT) {
        build->failed = true;
        build->band->broken_rules |= 1U << rule;
    }
}
