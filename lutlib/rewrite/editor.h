/* Edits the text of a source and leaves all else as it was: comments, layout, quotes, line endings
 * and encoding. Elements are known by `struct position`'s number. Edits are gathered, and applied
 * together; of two that overlap, the first holds. */
#ifndef LUTLIB_REWRITE_EDITOR_H
#define LUTLIB_REWRITE_EDITOR_H

#include "lutlib/base/encoding.h"
#include "lutlib/rewrite/form.h"
#include "lutlib/rewrite/tags.h"

struct editor {
    struct arena arena;
    struct decoded file;
    struct form form;
    struct tags tags;
    const char **new_children; /* for each element that has none */
    bool *claimed;
    struct edit *edits;
    size_t edit_count;
};

/* The bytes must be well-formed XML. */
void editor_open(struct editor *editor, const void *bytes, size_t size);
/* Appends the edited file. Without edits it gives false, and only forgets the claims. */
bool editor_finish(struct editor *editor, struct buffer *out);
void editor_close(struct editor *editor);

/* True the first time for each element: several rows or modes may lead to the same one. */
bool editor_claim(struct editor *editor, unsigned element);
bool editor_is(const struct editor *editor, unsigned element, const char *name);
/* The element's whole text, with or without the comments in it. */
const char *editor_copy(struct editor *editor, unsigned element, bool with_comments);

/* The value is escaped; NULL removes the attribute. A new one comes last. */
void editor_set_attribute(struct editor *editor, unsigned element, const char *name,
                          const char *value);
/* Replaces these attributes with the text, which comes first in the tag. */
void editor_lead_attributes(struct editor *editor, unsigned element, const char *const names[2],
                            const char *text);
/* False if the element lacks it. */
bool editor_rename_attribute(struct editor *editor, unsigned element, const char *name,
                             const char *new_name);
void editor_rename(struct editor *editor, unsigned element, const char *name);

/* `lines` are parted by newlines, and take the indentation of their place; where elements share a
 * line there, so do they. Comments stay with the element that they stand above or behind. */
void editor_insert_before(struct editor *editor, unsigned element, const char *lines);
void editor_insert_after(struct editor *editor, unsigned element, const char *lines);
void editor_append_child(struct editor *editor, unsigned element, const char *lines);
/* Puts copies in the element's place. With none, only the comments in it are left. */
void editor_replace(struct editor *editor, unsigned element, const char *const *copies,
                    size_t count);

#endif
