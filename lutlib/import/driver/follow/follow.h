/* Follows a driver's code, and records what it would send. Nothing is run: a value that the text
 * does not settle is an unknown, and every loop, call and path has a budget.
 *
 * Each function is followed from its start. Both arms of a branch on an unknown are taken and then
 * joined. Where that would blur a table, the function is followed again for each outcome. */
#ifndef LUTLIB_IMPORT_DRIVER_FOLLOW_FOLLOW_H
#define LUTLIB_IMPORT_DRIVER_FOLLOW_FOLLOW_H

#include "lutlib/import/driver/follow/value.h"

enum event_kind {
    EVENT_COMMAND,
    EVENT_DATA,
    EVENT_MORE, /* data of unknown length */
    EVENT_RESET,
    /* Around the two arms of a branch. */
    EVENT_IF,
    EVENT_ELSE,
    EVENT_END,
    EVENT_NOTHING,
};

struct event {
    enum event_kind kind;
    struct value value;
    struct token *place;             /* of the statement that sends it */
    const struct function *function; /* that holds that statement */
};

/* One path through one function. */
struct trace {
    struct function *entry;
    const struct event *events;
    size_t count;
    uint64_t open_table; /* the symbol of an unknown list that it sends as a table; or 0 */
    bool is_supposed;    /* it was given a table that only a caller could give it */
};

struct following {
    struct trace *traces;
    size_t count;
    bool sends_unknown_lists;         /* as tables or sequences, so any array may be sent */
    const struct function *cut_short; /* the first that a budget stopped; or NULL */
    struct machine *machine;
};

/* Also gives each declaration its value. */
void follow_driver(struct driver *driver, struct following *following);
/* Follows the trace's function again, with this list as its open table. */
void follow_with_table(struct following *following, struct trace trace, struct value table);
struct value follow_expression(struct following *following, const struct node *node);
/* How many bases lie between a class and its ancestor; -1 where it is none. */
int class_distance(const struct name *class, const struct name *ancestor);
void following_free(struct following *following);

#endif
