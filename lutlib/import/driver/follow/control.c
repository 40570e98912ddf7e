/* Branches and loops. A branch on an unknown has both its arms followed, and what they leave
 * different becomes unknown. */
#include "lutlib/import/driver/follow/machine.h"

#define LOOP_MAX_TURNS 1024
#define LOOP_MAX_EVENTS 4096
#define LOOP_MAX_ALIKE_COMMANDS 16
#define LOOP_MAX_IDLE_STEPS 10000
#define FAILURE_WORDS                                                                              \
    " err error errorf fail failed failure invalid einval eio enomem enodev etimedout "

/* One turn after another. */
struct loop {
    const struct node *node;
    struct value list; /* of a NODE_EACH */
    int64_t turn;      /* -1 for any */
    struct value *results;
    size_t result_count;
    struct bus start;
    size_t idle_since;     /* the steps that were left when it last sent something */
    size_t alike_commands; /* of the turns in a row that ended with the same one */
};

bool is_failure(struct value result)
{
    if (result.type == VALUE_LIST && result.number > 0 && value_item(result, result.number - 1))
        result = *value_item(result, result.number - 1);
    if (result.type == VALUE_NUMBER)
        return result.number < 0 || (result.use && name_has_word(result.use->name, FAILURE_WORDS));
    return result.type == VALUE_UNKNOWN && result.unknown->blame &&
           name_has_word(result.unknown->blame->name, FAILURE_WORDS) &&
           !name_has_word(result.unknown->blame->name, " check ok none no ");
}

static struct open_branch *branch_open(struct machine *machine, const struct test *test,
                                       struct token *token)
{
    if (machine->branch_count == MAX_OPEN_BRANCHES) {
        machine->flow = FLOW_STOP;
        return NULL;
    }
    struct open_branch *branch = &machine->branches[machine->branch_count++];
    *branch = (struct open_branch){test, token, trail_size(machine), machine->fact_count,
                                   .before = machine->bus};
    bus_emit(machine, EVENT_IF, NO_VALUE, token);
    return branch;
}

/* Ends the first arm, and goes back to where it started. */
static void branch_turn(struct machine *machine, struct open_branch *branch, struct value value)
{
    branch->flow = machine->flow;
    branch->value = machine->flow == FLOW_RETURN ? machine->result : value;
    branch->changes = trail_changes(machine, branch->trail_mark, &branch->change_count);
    branch->after = machine->bus;
    trail_undo(machine, branch->trail_mark);
    machine->fact_count = branch->fact_mark;
    machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : FLOW_ON;
    machine->bus = branch->before;
    machine->bus.count = branch->after.count;
    bus_emit(machine, EVENT_ELSE, NO_VALUE, branch->token);
}

static void branch_abandon(struct machine *machine)
{
    const struct open_branch *branch = &machine->branches[--machine->branch_count];
    trail_undo(machine, branch->trail_mark);
    machine->fact_count = branch->fact_mark;
    machine->bus = branch->before;
    machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : FLOW_ON;
}

static void join_variables(struct machine *machine, const struct open_branch *branch)
{
    for (struct change *first = branch->changes;
         first && first < branch->changes + branch->change_count; first++)
        first->value = joined(machine, first->value, *first->slot, branch->test, branch->token);
    size_t count;
    const struct change *second = trail_changes(machine, branch->trail_mark, &count);
    trail_undo(machine, branch->trail_mark);
    for (size_t i = 0; i < count; i++)
        store(machine, second[i].slot,
              joined(machine, *second[i].slot, second[i].value, branch->test, branch->token));
    for (size_t i = 0; branch->changes && i < branch->change_count; i++)
        store(machine, branch->changes[i].slot, branch->changes[i].value);
}

static void branch_join(struct machine *machine, struct value *value)
{
    const struct open_branch branch = machine->branches[--machine->branch_count];
    if (machine->flow == FLOW_STOP)
        return;
    machine->fact_count = branch.fact_mark;
    bus_join(machine, &branch);
    if (branch.is_settled)
        return;
    join_variables(machine, &branch);
    if (value)
        *value = joined(machine, branch.value, *value, branch.test, branch.token);
}

/* `if (..) return false;`, or a return before anything at all is sent, ahead of commands. */
static bool only_gives_up(const struct machine *machine, const struct open_branch *branch)
{
    const bool is_false =
        branch->value.type == VALUE_NUMBER && token_is_one_of(branch->value.token, " false False ");
    return branch->after.count == branch->before.count + 1 &&
           machine->bus.command_count > branch->before.command_count &&
           (is_false || (branch->before.command_count == 0 && !machine->frame->arguments));
}

bool branches_close(struct machine *machine, size_t mark, enum flow reach, struct value *value)
{
    struct open_branch widest = {.flow = reach};
    while (machine->branch_count > mark) {
        struct open_branch *branch = &machine->branches[machine->branch_count - 1];
        branch->is_settled |= reach == FLOW_FAIL && only_gives_up(machine, branch);
        if (!branch->is_settled && branch->flow > widest.flow)
            widest = *branch;
        branch_join(machine, branch->flow == FLOW_RETURN ? value : NULL);
    }
    struct open_branch *rest = widest.flow > reach && machine->flow != FLOW_STOP
                                   ? branch_open(machine, widest.test, widest.token)
                                   : NULL;
    if (rest) {
        const enum flow flow = machine->flow;
        branch_turn(machine, rest, NO_VALUE);
        machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : flow;
        rest->flow = widest.flow;
        rest->value = widest.value;
        rest->is_plain = widest.is_plain;
    }
    return rest;
}

void branches_settle(struct machine *machine)
{
    for (struct open_branch *branch = machine->branches;
         branch < machine->branches + machine->branch_count; branch++) {
        /* A check of the arguments that only returns is no choice of a mode. */
        const bool is_check = branch->flow != FLOW_ON && !branch->is_plain &&
                              branch->after.count == branch->before.count + 1;
        if (!branch->is_settled && !is_check && machine_forks(machine, branch->test))
            return;
        branch->is_settled |= is_check || !branch->test;
    }
}

/* A jump that only may happen in the arm stays open after it: `*escape` gets the widest. */
static struct value follow_arm(struct machine *machine, const struct node *arm,
                               struct open_branch *escape)
{
    const size_t mark = machine->branch_count;
    const struct value value = arm ? evaluate(machine, arm) : NO_VALUE;
    if (branches_close(machine, mark, machine->flow,
                       machine->flow == FLOW_RETURN ? &machine->result : NULL)) {
        if (machine->branches[mark].flow > escape->flow)
            *escape = machine->branches[mark];
        machine->branch_count--;
        machine->bus = machine->branches[mark].before;
    }
    return value;
}

static bool has_failed(const struct machine *machine, const struct unknown *condition)
{
    return machine->flow == FLOW_FAIL ||
           (machine->flow == FLOW_RETURN && (condition->is_status || is_failure(machine->result)));
}

static void reopen(struct machine *machine, const struct open_branch *escape,
                   const struct test *test)
{
    if (escape->flow <= machine->flow || machine->branch_count == MAX_OPEN_BRANCHES)
        return;
    const enum flow flow = machine->flow;
    struct open_branch *rest = branch_open(machine, test, escape->token);
    machine->flow = FLOW_ON;
    branch_turn(machine, rest, NO_VALUE);
    machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : flow;
    rest->flow = escape->flow;
    rest->value = escape->value;
    rest->is_plain = escape->is_plain;
}

/* This path has ruled out other values of the same subject. */
static bool is_being_tried(const struct machine *machine, const struct test *test)
{
    for (size_t i = 0; i < machine->given_facts; i++)
        if (machine->facts[i].test.subject == test->subject)
            return true;
    return false;
}

/* An arm that ends in an error is taken not to happen. Of two arms, the one that jumps further goes
 * first: then all that follows the other belongs to it, until that jump's target. */
static struct value follow_both(struct machine *machine, const struct node *node,
                                struct value condition, bool is_swapped)
{
    bool is_negated;
    const struct test *test = test_of(machine, condition, &is_negated);
    const struct node *arms[2] = {is_swapped ? node->c : node->b, is_swapped ? node->b : node->c};
    struct open_branch escape = {0};
    struct open_branch *branch = branch_open(machine, cause_of(machine, condition), node->token);
    if (!branch)
        return condition;
    branch->is_plain = condition.unknown->origin == condition.unknown->symbol &&
                       !condition.unknown->cause && node->a->kind != NODE_BINARY;
    branch->is_plain |= node->a->kind == NODE_BINARY &&
                        (node->a->operation == OP_EQUAL || node->a->operation == OP_UNEQUAL);
    fact_add(machine, *test, is_negated == is_swapped);
    struct value value = follow_arm(machine, arms[0], &escape);
    if (has_failed(machine, condition.unknown)) {
        branch_abandon(machine);
        fact_add(machine, *test, is_negated != is_swapped);
        return arms[1] ? evaluate(machine, arms[1]) : NO_VALUE;
    }
    const bool goes_on_if_well = condition.unknown->is_status && !arms[1] &&
                                 machine->flow == FLOW_ON &&
                                 machine->bus.command_count > branch->before.command_count;
    branch_turn(machine, branch, value);
    fact_add(machine, *test, is_negated != is_swapped);
    value = follow_arm(machine, arms[1], &escape);
    const bool takes_first = goes_on_if_well || has_failed(machine, condition.unknown);
    if (takes_first ||
        (machine->flow > branch->flow && machine->flow != FLOW_STOP && !is_swapped)) {
        branch_abandon(machine);
        if (takes_first && !is_being_tried(machine, test))
            fact_add(machine, *test, is_negated == is_swapped);
        else if (takes_first)
            machine_forks(machine, test);
        return takes_first ? evaluate(machine, arms[0])
                           : follow_both(machine, node, condition, true);
    }
    const struct test *cause = branch->test;
    if (machine->flow >= branch->flow)
        branch_join(machine, machine->flow == FLOW_RETURN ? &machine->result : &value);
    reopen(machine, &escape, cause);
    return value;
}

struct value evaluate_perhaps(struct machine *machine, const struct node *node, struct value first)
{
    const bool is_and = node->operation == OP_AND;
    const struct node branch = {NODE_IF, .token = node->token, .a = node->a,
                                .b = is_and ? node->b : NULL, .c = is_and ? NULL : node->b};
    const struct value second = follow_both(machine, &branch, first, false);
    return second.type == VALUE_UNSET ? opaque(machine, node->token) : second;
}

struct value evaluate_if(struct machine *machine, const struct node *node)
{
    for (; node && node->kind == NODE_IF; node = node->c) {
        const struct value condition = evaluate(machine, node->a);
        const enum truth truth = truth_of(machine, condition);
        if (machine->flow != FLOW_ON)
            return condition;
        if (truth == TRUTH_OPEN)
            return follow_both(machine, node, condition, false);
        if (truth == TRUTH_YES)
            return evaluate(machine, node->b);
    }
    return node ? evaluate(machine, node) : NO_VALUE;
}

struct value evaluate_block(struct machine *machine, const struct node *node)
{
    const struct local *locals = machine->locals;
    const size_t mark = machine->branch_count;
    struct name *owner = machine->frame->owner;
    machine->frame->owner = node->type ? node->type->name : owner;
    struct value value = NO_VALUE;
    for (const struct node *statement = node->a; statement && machine->flow == FLOW_ON;
         statement = statement->next) {
        /* `EPD_DC_LOW;` is a macro from elsewhere. */
        if (statement->kind == NODE_NAME && machine->driver->language == LANGUAGE_C)
            set_pin_by_name(machine, statement, &(struct arguments){.call = statement});
        value = evaluate(machine, statement);
    }
    machine->frame->owner = owner;
    if (machine->driver->language != LANGUAGE_PYTHON)
        locals_drop(machine, locals);
    if (node->kind == NODE_CASE) {
        machine->flow = machine->flow == FLOW_BREAK ? FLOW_ON : machine->flow;
        branches_close(machine, mark, FLOW_BREAK, NULL);
    }
    return value;
}

static void bind_item(struct machine *machine, const struct loop *loop)
{
    const struct node *node = loop->node;
    const enum language language = machine->driver->language;
    const struct value index = loop->turn < 0
                                   ? opaque(machine, node->token)
                                   : value_number(loop->turn, SPELLING_EXPRESSION, node->token);
    const struct value *known = loop->turn < 0 ? NULL : value_item(loop->list, loop->turn);
    const struct value item = known ? *known : list_item(machine, node->token, loop->list, index);
    const struct value key =
        known && loop->list.list->keys ? loop->list.list->keys[loop->turn] : index;
    if (language != LANGUAGE_GO) {
        assign_to(machine, node->a,
                  language == LANGUAGE_PYTHON && known && loop->list.list->keys ? key : item,
                  language != LANGUAGE_PYTHON);
        return;
    }
    const struct node *first = node->a->kind == NODE_LIST ? node->a->a : node->a;
    assign_to(machine, first, key, true);
    assign_to(machine, node->a->kind == NODE_LIST && first ? first->next : NULL, item, true);
}

/* Gives whether it is certain that the loop was not left. */
static bool follow_turn(struct machine *machine, struct loop *loop)
{
    const struct node *node = loop->node;
    const struct local *locals = machine->locals;
    const size_t mark = machine->branch_count;
    if (node->kind == NODE_EACH)
        bind_item(machine, loop);
    const struct value value = evaluate(machine, node->kind == NODE_EACH ? node->c : node->b);
    if (node->kind == NODE_EACH && node->count)
        *ARENA_PUSH(machine->arena, loop->results, loop->result_count) = value;
    machine->flow = machine->flow == FLOW_CONTINUE ? FLOW_ON : machine->flow;
    const bool may_have_left = branches_close(machine, mark, FLOW_CONTINUE, NULL);
    if (node->kind == NODE_LOOP && node->c)
        evaluate(machine, node->c);
    if (machine->driver->language != LANGUAGE_PYTHON)
        locals_drop(machine, locals);
    return !may_have_left;
}

/* The rest of a loop whose turns cannot be counted. One turn shows which variables change, and a
 * second, with those unknown, stands for any number of turns. */
static void follow_any_turns(struct machine *machine, struct loop *loop)
{
    loop->turn = -1;
    for (unsigned pass = 0; pass < 2 && machine->flow == FLOW_ON; pass++) {
        const size_t mark = machine->branch_count;
        struct open_branch *branch = branch_open(machine, NULL, loop->node->token);
        if (!branch)
            return;
        branch_turn(machine, branch, NO_VALUE);
        machine->trial_turns += pass == 0;
        follow_turn(machine, loop);
        machine->trial_turns -= pass == 0;
        machine->flow = machine->flow == FLOW_STOP ? FLOW_STOP : FLOW_ON;
        while (machine->branch_count > mark + 1)
            branch_join(machine, NULL);
        const struct bus before = branch->before;
        const bool is_last =
            pass == 1 || machine->trial_turns > 0 || trail_size(machine) == branch->trail_mark;
        branch->is_settled &= is_last;
        branch_join(machine, NULL);
        if (is_last)
            return;
        machine->bus = before;
    }
}

static enum truth goes_on(struct machine *machine, const struct loop *loop)
{
    const struct node *node = loop->node;
    if (node->kind == NODE_EACH)
        return loop->list.type != VALUE_LIST || loop->list.list->problem ? TRUTH_OPEN
               : loop->turn < loop->list.number                          ? TRUTH_YES
                                                                         : TRUTH_NO;
    return !node->a || (node->count && loop->turn == 0)
               ? TRUTH_YES
               : truth_of(machine, evaluate(machine, node->a));
}

/* It sends a picture, fills a buffer, or has no end. */
static bool is_fruitless(const struct machine *machine, const struct loop *loop)
{
    const struct bus *bus = &machine->bus;
    return (bus->command_count == loop->start.command_count && bus->count > loop->start.count &&
            bus_is_flooded(bus)) ||
           loop->turn == LOOP_MAX_TURNS || loop->alike_commands >= LOOP_MAX_ALIKE_COMMANDS ||
           bus->count > loop->start.count + LOOP_MAX_EVENTS ||
           loop->idle_since - machine->steps_left > LOOP_MAX_IDLE_STEPS;
}

struct value evaluate_loop(struct machine *machine, const struct node *node)
{
    struct loop loop = {node, node->kind == NODE_EACH ? evaluate(machine, node->b) : NO_VALUE,
                        .turn = 0};
    if (loop.list.type == VALUE_NUMBER)
        loop.list =
            list_range(machine, node->token, value_number(0, SPELLING_EXPRESSION, node->token),
                       loop.list, NO_VALUE);
    const size_t mark = machine->branch_count;
    loop.start = machine->bus;
    loop.idle_since = machine->steps_left;
    for (bool is_certain = true; machine->flow == FLOW_ON; loop.turn++) {
        const struct bus before = machine->bus;
        const enum truth truth = goes_on(machine, &loop);
        if (truth == TRUTH_NO)
            break;
        if (truth == TRUTH_OPEN || !is_certain || is_fruitless(machine, &loop)) {
            follow_any_turns(machine, &loop);
            break;
        }
        const size_t changes = trail_size(machine);
        /* A turn that changes nothing would be the same for ever. */
        is_certain = follow_turn(machine, &loop) &&
                     (node->kind == NODE_EACH || trail_size(machine) > changes);
        loop.idle_since = machine->bus.count > before.count ? machine->steps_left : loop.idle_since;
        if (machine->bus.command_count > before.command_count)
            loop.alike_commands =
                machine->bus.address == before.address
                    ? loop.alike_commands + machine->bus.command_count - before.command_count
                    : 0;
    }
    machine->flow = machine->flow == FLOW_BREAK ? FLOW_ON : machine->flow;
    branches_close(machine, mark, FLOW_BREAK, NULL);
    if (node->kind != NODE_EACH || !node->count || loop.turn < 0)
        return NO_VALUE;
    const struct value results = list_new(machine, node->token, loop.result_count);
    for (int64_t i = 0; loop.results && value_item(results, i); i++)
        *value_item(results, i) = loop.results[i];
    return results;
}
