/* Tags: names for revisions, such as `released`. */
#ifndef LUTLIB_STORE_TAG_H
#define LUTLIB_STORE_TAG_H

#include "lutlib/store/revision.h"

struct tagging {
    const char *tag;
    const char *author;
    bool may_move;
};

/* Call it inside a transaction that writes. `*before` is the number that the tag had, or 0. */
enum status tag_set(struct database *database, const struct revision *revision,
                    const struct tagging *tagging, int64_t *before, struct diags *diags);
/* Reports each tag that is not as it was written. */
void tags_verify(struct database *database, struct diags *diags);

#endif
