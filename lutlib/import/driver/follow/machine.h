/* What the parts of the interpreter share. */
#ifndef LUTLIB_IMPORT_DRIVER_FOLLOW_MACHINE_H
#define LUTLIB_IMPORT_DRIVER_FOLLOW_MACHINE_H

#include "lutlib/import/driver/follow/follow.h"

#define MAX_FACTS 160
#define MAX_OPEN_BRANCHES 96
#define SELF_SYMBOL 1
#define NO_VALUE ((struct value){VALUE_UNSET, .token = NULL})

/* From the narrowest jump to the widest. */
enum flow {
    FLOW_ON,
    FLOW_CONTINUE,
    FLOW_BREAK,
    FLOW_RETURN,
    FLOW_FAIL,
    FLOW_STOP, /* for a fork, or at the end of a budget */
};

enum truth {
    TRUTH_NO,
    TRUTH_YES,
    TRUTH_OPEN
};

struct change {
    struct value *slot;
    struct value value;
};

struct local {
    struct local *shadowed; /* of the same name */
    struct local *older;    /* of any name */
    struct name *name;
    const struct frame *frame;
    struct value *slot;
    struct value own;
    const struct branch *branch; /* of the #if around its declaration; or NULL */
    const struct type *type;     /* or NULL */
};

struct frame {
    struct function *function; /* NULL for a definition's value */
    struct name *owner;
    struct value self;
    struct value rest; /* the arguments that `...` takes */
    uint32_t iota;
    const struct frame *caller;
    const struct arguments *arguments; /* NULL for the function that is followed */
};

struct bus {
    size_t count; /* of events */
    enum {
        LINE_UNKNOWN,
        LINE_COMMAND,
        LINE_DATA
    } line;             /* D/C */
    int address;        /* of the last command; -1 where it is unknown */
    size_t data_count;  /* since then */
    size_t alike_count; /* of those, the first that are unknown or spelled in one place */
    const struct token *last_site;
    size_t command_count;
    const struct test *blur; /* of the branch that chose the last command; or NULL */
    bool has_rows;           /* a row's table was sent */
};

/* A branch whose second arm is being followed. */
struct open_branch {
    const struct test *test; /* NULL for a loop that may run or not */
    struct token *token;
    size_t trail_mark;
    size_t fact_mark;
    struct bus before;
    bool is_plain;   /* it tests a variable, and no calculation */
    bool is_settled; /* the second arm counts as taken */
    /* How the first arm ended. Where it jumps away, all that follows is the second arm. */
    enum flow flow;
    struct value value;
    struct change *changes;
    size_t change_count;
    struct bus after;
};

struct machine {
    struct driver *driver;
    struct arena *arena; /* of the path, while one is followed */
    bool keeps_arena;    /* since a definition or declaration has its value there */
    struct following *following;
    size_t steps_left;
    unsigned depth;
    unsigned call_depth;
    unsigned trial_turns; /* of loops around here, whose events will be dropped */
    enum flow flow;
    struct value result; /* of a return */
    struct frame *frame;
    struct local *locals;
    void *members;       /* a tsearch() tree */
    struct buffer trail; /* the old value of each slot that was changed */
    struct fact facts[MAX_FACTS];
    size_t fact_count;
    size_t given_facts; /* those that the path started with */
    size_t guesses;     /* counts each use of a fact, and each join */
    struct open_branch branches[MAX_OPEN_BRANCHES];
    size_t branch_count;
    const struct test *fork;
    bool is_preparing; /* in a constructor or module, ahead of the function to follow */
    struct buffer events;
    struct bus bus;
    const struct unknown *open_table;
    bool doubts_switches; /* takes a constant that is true or false as a variable */
};

struct arguments {
    struct value *values;
    struct value *keys; /* NULL where none has a name */
    size_t count;
    const struct node *call;
};

/* evaluate.c */
/* False, and the machine stops, where the budget is spent. */
bool machine_spends(struct machine *machine, size_t steps);
struct value evaluate(struct machine *machine, const struct node *node);
struct value opaque(struct machine *machine, struct token *token);
/* An unknown that is calculated from another. */
struct value derived(struct machine *machine, struct token *token, struct value from, uint64_t how);
struct value operate(struct machine *machine, enum operation operation, struct token *token,
                     struct value a, struct value b);
struct value narrowed(struct value value, const struct type *type);

/* state.c */
void store(struct machine *machine, struct value *slot, struct value value);
size_t trail_size(const struct machine *machine);
void trail_undo(struct machine *machine, size_t mark);
/* Each slot that was changed since the mark, with its present value. */
struct change *trail_changes(struct machine *machine, size_t mark, size_t *count);
struct local *local_add(struct machine *machine, struct name *name, struct value value);
struct local *local_find(const struct machine *machine, const struct name *name);
void locals_drop(struct machine *machine, const struct local *last_kept);
/* NULL where it is absent and not to be made. */
struct value *member_slot(struct machine *machine, uint64_t object, const struct name *name,
                          bool makes);
void fact_add(struct machine *machine, struct test test, bool holds);
/* The value, as far as the facts of this path settle it. */
struct value settled(struct machine *machine, struct value value);
enum truth truth_of(struct machine *machine, struct value value);
/* The test that an unknown's truth is the outcome of, or with `*is_negated` the opposite. */
const struct test *test_of(struct machine *machine, struct value value, bool *is_negated);
/* The test whose outcome is the first step to settling an unknown's truth. */
const struct test *cause_of(struct machine *machine, struct value value);
struct value value_of_test(struct machine *machine, struct token *token, struct test test);
/* What is known of a value that is either. */
struct value joined(struct machine *machine, struct value a, struct value b,
                    const struct test *cause, struct token *token);
/* Stops this path, to follow it again with each outcome. False where that cannot help. */
bool machine_forks(struct machine *machine, const struct test *test);

/* names.c */
struct value name_value(struct machine *machine, struct token *token);
struct value member_value(struct machine *machine, struct value object, struct token *token);
struct value definition_value(struct machine *machine, struct definition *definition);
/* Whether the token's #if holds. */
struct value branch_value(struct machine *machine, struct token *token, const struct branch *known);
/* `object` is unset for a plain name. NULL where no body is in sight. */
struct function *function_for(struct machine *machine, struct value object,
                              const struct node *callee, size_t argument_count);
/* NULL where the node names nothing that can be changed. */
struct value *slot_of(struct machine *machine, const struct node *node);
struct value object_of(struct machine *machine, const struct node *member);

/* assign.c */
void assign_to(struct machine *machine, const struct node *target, struct value value,
               bool declares);
void overwrite(struct machine *machine, struct value list, struct value *item, struct value value,
               const struct token *place);
/* Something changes the list in a way that is not known. */
void spoil(struct machine *machine, struct value list, struct token *place);
struct value evaluate_assignment(struct machine *machine, const struct node *node);
struct value evaluate_declaration(struct machine *machine, const struct node *node);
struct value declared_value(struct machine *machine, const struct node *node);
/* For a declaration, before the code can change it. */
void keep_first_value(struct machine *machine, const struct node *node, struct value value);
struct value evaluate_match(struct machine *machine, const struct node *node);

/* lists.c */
struct value evaluate_list(struct machine *machine, const struct node *node,
                           const struct type *type, const struct node *sizes);
struct value evaluate_string(struct machine *machine, const struct node *node);
struct value hex_bytes(struct machine *machine, struct value text);
struct value list_new(struct machine *machine, struct token *token, size_t count);
struct value list_repeated(struct machine *machine, struct token *token, struct value unit,
                           struct value times);
struct value list_filled(struct machine *machine, struct token *token, struct value item,
                         struct value count);
/* `b` may be unset, for a copy. */
struct value list_joined(struct machine *machine, struct token *token, struct value a,
                         struct value b);
/* The same, where `a` is not used again. */
struct value list_extended(struct machine *machine, struct token *token, struct value a,
                           struct value b);
struct value list_range(struct machine *machine, struct token *token, struct value from,
                        struct value to, struct value step);
struct value list_item(struct machine *machine, struct token *token, struct value list,
                       struct value index);
/* Either bound may be unset. */
struct value list_slice(struct machine *machine, struct token *token, struct value list,
                        struct value from, struct value to);

/* control.c */
struct value evaluate_if(struct machine *machine, const struct node *node);
/* The second operand of `&&` or `||`, where the first is unknown. */
struct value evaluate_perhaps(struct machine *machine, const struct node *node, struct value first);
struct value evaluate_block(struct machine *machine, const struct node *node);
struct value evaluate_loop(struct machine *machine, const struct node *node);
/* Joins the branches above the mark at the end of what a jump of `reach` leaves. Gives whether some
 * jump may have gone further. */
bool branches_close(struct machine *machine, size_t mark, enum flow reach, struct value *value);
/* A table is being sent, so it must be known which branches lead here. */
void branches_settle(struct machine *machine);
bool is_failure(struct value result);

/* call.c, builtins.c */
struct value evaluate_call(struct machine *machine, const struct node *node);
/* Without arguments, the parameters are unknown. */
struct value call_function(struct machine *machine, struct function *function, struct value self,
                           const struct arguments *arguments);
/* Unset where it is none. `object` is unset for a plain name. */
struct value call_builtin(struct machine *machine, struct value object,
                          const struct arguments *arguments);

/* bus.c, senders.c */
struct event *bus_events(const struct machine *machine);
void bus_emit(struct machine *machine, enum event_kind kind, struct value value,
              struct token *place);
/* A byte, or the items of a list. */
void bus_send(struct machine *machine, struct value data, struct token *place);
bool bus_takes_table(const struct bus *bus);
/* More data has followed the last command than any register of interest takes. */
bool bus_is_flooded(const struct bus *bus);
/* Makes one stream of the events of a branch's two arms. */
void bus_join(struct machine *machine, const struct open_branch *branch);

enum sender {
    SENDER_NONE,
    SENDER_COMMAND,
    SENDER_DATA,
    SENDER_EITHER
};
enum sender sender_by_name(struct name *name);
/* For a function whose body is not in sight, or shows nothing. False where it sends nothing. */
bool send_by_name(struct machine *machine, const struct arguments *arguments);
/* The same for one that sets the D/C or reset pin. */
bool set_pin_by_name(struct machine *machine, const struct node *callee,
                     const struct arguments *arguments);

#endif
