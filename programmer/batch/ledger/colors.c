/* The rule panel-colors, for a job that was frozen before the rule existed. */
#include <math.h>

#include "lutlib/base/text.h"
#include "lutlib/rules/rules.h"
#include "lutlib/store/reference.h"
#include "lutlib/store/revision.h"
#include "programmer/batch/ledger/internal.h"

static bool breaks_rule(struct waveform *waveform, const struct batch_job *job)
{
    struct profile_cache shipped = {0};
    struct diags found = {0};
    bool broken = false;
    if (!waveform->profile)
        waveform->profile = profile_cache_find(&shipped, job->panel, &found);
    waveform_select(waveform, job->mode, NAN, &found);
    rules_check(waveform, CHECK_DEFAULTS, &found);
    for (const struct diag *diag = found.items; diag && diag < found.items + found.count; diag++)
        broken |=
            diag->rule && !diag->waiver && text_equal(diag->rule, rules[RULE_PANEL_COLORS].id);
    diags_free(&found);
    arena_free(&shipped.arena);
    return broken;
}

enum status ledger_check_colors(struct ledger *ledger, const struct batch_job *job,
                                struct diags *diags)
{
    if (!job->revision)
        return STATUS_OK;
    struct arena arena = {0};
    struct diags ignored = {0};
    struct revision revision;
    struct waveform *waveform = NULL;
    enum status status = STATUS_OK;
    ledger_begin_reading(ledger);
    if (revision_resolve(ledger->database, &arena, job->revision, &revision, &ignored) ==
            STATUS_OK &&
        text_equal(revision.sha256, job->revision_sha256))
        waveform = revision_waveform(ledger->database, &revision);
    if (waveform && breaks_rule(waveform, job))
        status = diag_fail(diags, STATUS_NO, NOWHERE,
                           "job '%s' would burn %s, whose colours do not match the panel %s (rule "
                           "panel-colors)" REMEDY
                           "correct the waveform or waive the rule, and make a new job",
                           job->name, job->revision, job->panel);
    waveform_free(waveform);
    diags_free(&ignored);
    arena_free(&arena);
    return ledger_end_reading(ledger, status, diags);
}
