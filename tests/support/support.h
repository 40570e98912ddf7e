/* What every Check suite shares. A suite defines add_tests(); main() is in support/main.c. */
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include <check.h>
#include <stdint.h>
#include <string.h>

#include "lutlib/base/diag.h"

void add_tests(TCase *tests);

/* SplitMix64: the same numbers from the same seed on every machine. Below `bound`. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

/* All diagnostics as the command prints them. Valid until the next call. */
const char *diags_text(const struct diags *diags);
/* The first with this rule id, or NULL. */
const struct diag *diags_find(const struct diags *diags, const char *rule);

/* A path in a folder that is removed when the test ends. */
const char *scratch_path(const char *name);
/* A path in other people's data, which is not part of the project. Where that is absent it says
 * that the test is skipped, and gives NULL. */
const char *shared_path(const char *name);

#define ASSERT_CONTAINS(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)), "'%s' is not in: %.1500s", (part), (text))

#endif
