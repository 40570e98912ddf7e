/* Lists of IDs, as spreadsheets save them. */
#ifndef PROGRAMMER_BATCH_IDS_LIST_H
#define PROGRAMMER_BATCH_IDS_LIST_H

#include "programmer/batch/ids/id.h"

#define ID_LIST_MAX_BYTES ((size_t)64 << 20)

/* Starts as {0}; free its arena. */
struct id_list {
    const char *file;
    struct listed_id {
        struct unit_id id;
        int line;
    } * items; /* in the file's order */
    size_t count;
    struct arena arena;
};

/* STATUS_NO, naming each, where an ID is not valid or is there twice. */
enum status id_list_read(const struct controller *controller, const char *path,
                         struct id_list *list, struct diags *diags);
/* The same, for decoded text. */
enum status id_list_parse(const struct controller *controller, const char *file, const char *text,
                          struct id_list *list, struct diags *diags);

#endif
