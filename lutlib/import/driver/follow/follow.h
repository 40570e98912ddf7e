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

struct fact {
    struct test test;
    bool holds;
};

enum supposition {
    SUPPOSING_NOTHING,
    SUPPOSING_TABLE,  /* that a caller gives it a certain table */
    SUPPOSING_SWITCH, /* that constants which are true or false may be changed */
    SUPPOSING_FACTS,  /* that what holds on another path holds here */
};

/* One path through one function. */
struct trace {
    struct function *entry;
    const struct event *events;
    size_t count;
    const struct unknown *open_table; /* the first unknown that it sends as a table; or NULL */
    const struct fact *facts;         /* the outcomes that lead along this path */
    size_t fact_count;
    enum supposition supposition;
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
/* Adds the paths of a function on which the facts hold. */
void follow_again(struct following *following, struct function *entry, enum supposition supposition,
                  const struct fact *facts, size_t fact_count);
struct value follow_expression(struct following *following, const struct node *node);
/* How many bases lie between a class and its ancestor; -1 where it is none. */
int class_distance(const struct name *class, const struct name *ancestor);
void following_free(struct following *following);

#endif
