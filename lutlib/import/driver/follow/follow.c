/* Follows each function of the driver along each path that matters to its tables. */
#include <search.h>
#include <string.h>

#include "lutlib/import/driver/follow/machine.h"

#define BASE_STEPS 1000000
#define STEPS_PER_TOKEN 40
#define MOST_STEPS 4000000
#define FUNCTION_STEPS 400000
#define DECLARATION_STEPS 20000
#define MAX_PATHS 256
#define MAX_FORKS_DEEP 72
#define MAX_BASES_DEEP 4

struct exploration {
    struct machine *machine;
    struct function *entry;
    struct fact facts[MAX_FORKS_DEEP];
    size_t paths;
    enum supposition supposition;
};

static void start_path(struct machine *machine, const struct fact *facts, size_t fact_count)
{
    if (fact_count > 0)
        memcpy(machine->facts, facts, fact_count * sizeof *facts);
    machine->fact_count = machine->given_facts = fact_count;
    machine->branch_count = 0;
    machine->flow = FLOW_ON;
    machine->fork = NULL;
    machine->open_table = NULL;
    machine->bus = (struct bus){.address = -1};
}

/* What these send belongs to no path of the function that is followed. */
static void prepare(struct machine *machine, struct function *function, struct value self)
{
    machine->is_preparing = true;
    call_function(machine, function, self, NULL);
    machine->is_preparing = false;
    machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : FLOW_ON;
    machine->bus = (struct bus){.address = -1};
    machine->open_table = NULL;
}

static void construct(struct machine *machine, const struct name *class, struct value self,
                      unsigned depth)
{
    if (!class || !class->class || depth > MAX_BASES_DEEP)
        return;
    construct(machine, class->class->bases[0], self, depth + 1);
    if (class->class->constructor)
        prepare(machine, class->class->constructor, self);
}

/* A copy that outlives its path, with as much as a trace's reader needs. */
static struct value kept_value(struct arena *arena, struct value value)
{
    if (value.type != VALUE_UNKNOWN)
        return value;
    struct unknown unknown = *value.unknown;
    unknown.problem = unknown.problem ? arena_copy_text(arena, unknown.problem) : NULL;
    unknown.initial =
        unknown.initial ? (void *)arena_copy(arena, unknown.initial, sizeof value) : NULL;
    unknown.test = unknown.cause = NULL;
    unknown.list = NULL;
    return value_unknown(arena, value.token, unknown);
}

static void keep_trace(struct machine *machine, const struct exploration *exploration,
                       size_t fact_count)
{
    struct following *following = machine->following;
    struct arena *arena = machine->driver->arena;
    const size_t count = machine->bus.count;
    struct event *events = (void *)arena_copy(arena, bus_events(machine), count * sizeof *events);
    for (size_t i = 0; i < count; i++)
        events[i].value = kept_value(arena, events[i].value);
    const struct value open = {machine->open_table ? VALUE_UNKNOWN : VALUE_UNSET,
                               .unknown = machine->open_table};
    *ARENA_PUSH(arena, following->traces, following->count) = (struct trace){
        exploration->entry,
        events,
        count,
        kept_value(arena, open).unknown,
        (void *)arena_copy(arena, exploration->facts, fact_count * sizeof(struct fact)),
        fact_count,
        exploration->supposition};
}

static void explore(struct exploration *exploration, size_t fact_count)
{
    struct machine *machine = exploration->machine;
    struct function *entry = exploration->entry;
    const size_t mark = trail_size(machine);
    struct arena scratch = {0};
    machine->arena = &scratch;
    machine->keeps_arena = false;
    const struct value self = value_unknown(
        machine->arena, entry->name,
        (struct unknown){REASON_VARIABLE, .symbol = SELF_SYMBOL, .class = entry->owner});
    start_path(machine, exploration->facts, fact_count);
    if (!entry->is_constructor)
        construct(machine, entry->owner, self, 0);
    const struct value result = call_function(machine, entry, self, NULL);
    trail_undo(machine, mark);
    struct test fork = machine->fork ? *machine->fork : (struct test){0};
    fork.value = kept_value(machine->driver->arena, fork.value);
    if (machine->flow == FLOW_ON && machine->bus.command_count > 0 &&
        !(result.type == VALUE_NUMBER && is_failure(result)))
        keep_trace(machine, exploration, fact_count);
    machine->arena = machine->driver->arena;
    if (machine->keeps_arena)
        arena_adopt(machine->arena, &scratch);
    arena_free(&scratch);
    if (machine->flow != FLOW_STOP)
        return;
    if (!machine->fork || fact_count == MAX_FORKS_DEEP || ++exploration->paths > MAX_PATHS) {
        machine->following->cut_short =
            machine->following->cut_short ? machine->following->cut_short : entry;
        return;
    }
    for (int holds = 1; holds >= 0; holds--) {
        exploration->facts[fact_count] = (struct fact){fork, holds};
        explore(exploration, fact_count + 1);
    }
}

/* No one function may spend what the others need. */
static void explore_within_budget(struct exploration *exploration, size_t fact_count)
{
    struct machine *machine = exploration->machine;
    const size_t third = machine->steps_left / 3;
    const size_t kept = machine->steps_left - (third < FUNCTION_STEPS ? third : FUNCTION_STEPS);
    machine->steps_left -= kept;
    explore(exploration, fact_count);
    machine->steps_left += kept;
}

void follow_again(struct following *following, struct function *entry, enum supposition supposition,
                  const struct fact *facts, size_t fact_count)
{
    struct exploration exploration = {following->machine, entry, .supposition = supposition};
    const struct function *cut_short = following->cut_short;
    for (size_t i = 0; i < fact_count; i++)
        exploration.facts[i] = facts[i];
    following->machine->doubts_switches = supposition == SUPPOSING_SWITCH;
    explore_within_budget(&exploration, fact_count);
    following->machine->doubts_switches = false;
    following->cut_short = cut_short;
}

struct value follow_expression(struct following *following, const struct node *node)
{
    struct machine *machine = following->machine;
    start_path(machine, NULL, 0);
    machine->steps_left += DECLARATION_STEPS;
    return evaluate(machine, node);
}

/* One that no path reached still has the value that its text gives. */
static void evaluate_declaration_alone(struct machine *machine, struct declaration *declaration)
{
    const size_t mark = trail_size(machine);
    struct frame *outer = machine->frame;
    const struct local *locals = machine->locals;
    start_path(machine, NULL, 0);
    machine->frame = &(struct frame){declaration->function, .owner = declaration->owner};
    declared_value(machine, &(struct node){NODE_DECLARE, .token = declaration->node->token,
                                           .a = declaration->node, .type = declaration->type});
    locals_drop(machine, locals);
    machine->frame = outer;
    trail_undo(machine, mark);
}

static size_t budget_of(const struct driver *driver)
{
    const size_t steps = BASE_STEPS + STEPS_PER_TOKEN * driver->token_count;
    return steps < MOST_STEPS ? steps : MOST_STEPS;
}

void follow_driver(struct driver *driver, struct following *following)
{
    struct machine *machine = following->machine = arena_new(driver->arena, 1, sizeof *machine);
    machine->driver = driver;
    machine->arena = driver->arena;
    machine->following = following;
    machine->frame = arena_new(driver->arena, 1, sizeof *machine->frame);
    machine->steps_left = budget_of(driver);
    for (size_t i = 0; i < driver->function_count && driver->language == LANGUAGE_PYTHON; i++) {
        start_path(machine, NULL, 0);
        if (driver->functions[i]->is_top)
            prepare(machine, driver->functions[i], NO_VALUE);
    }
    for (size_t i = 0; i < driver->function_count; i++)
        driver->functions[i]->is_called = false;
    for (size_t i = 0; i < driver->function_count; i++) {
        struct function *entry = driver->functions[i];
        const uint8_t file = entry->name->file;
        if (entry->body && (file == 0 || file == driver->lead))
            explore_within_budget(&(struct exploration){machine, .entry = entry}, 0);
    }
    const size_t steps_left = machine->steps_left;
    machine->steps_left = budget_of(driver);
    for (size_t i = 0; i < driver->declaration_count; i++)
        if (!driver->declarations[i]->value)
            evaluate_declaration_alone(machine, driver->declarations[i]);
    machine->steps_left = steps_left;
}

void following_free(struct following *following)
{
    if (!following->machine)
        return;
    tdestroy(following->machine->members, arena_leave);
    buffer_free(&following->machine->trail);
    buffer_free(&following->machine->events);
}
