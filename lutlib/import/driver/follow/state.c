/* The variables of a path, the trail by which changes to them are undone, and the facts that the
 * path takes as given. */
#include <search.h>

#include "lutlib/import/driver/follow/machine.h"

struct member {
    uint64_t key;
    struct value slot;
};

void store(struct machine *machine, struct value *slot, struct value value)
{
    buffer_append(&machine->trail, &(struct change){slot, *slot}, sizeof(struct change));
    *slot = value;
}

size_t trail_size(const struct machine *machine)
{
    return machine->trail.size / sizeof(struct change);
}

void trail_undo(struct machine *machine, size_t mark)
{
    const struct change *trail = (void *)machine->trail.data;
    for (size_t i = trail_size(machine); i-- > mark;)
        *trail[i].slot = trail[i].value;
    machine->trail.size = mark * sizeof *trail;
}

struct change *trail_changes(struct machine *machine, size_t mark, size_t *count)
{
    const uint8_t seen = UINT8_MAX; /* as a type, for the time being */
    const struct change *trail = (void *)machine->trail.data;
    struct change *changes = NULL;
    *count = 0;
    machine_spends(machine, (trail_size(machine) - mark) / 2);
    for (size_t i = mark; i < trail_size(machine); i++) {
        if (trail[i].slot->type == seen)
            continue;
        *ARENA_PUSH(machine->arena, changes, *count) =
            (struct change){trail[i].slot, *trail[i].slot};
        trail[i].slot->type = seen;
    }
    for (size_t i = 0; i < *count; i++)
        *changes[i].slot = changes[i].value;
    return changes;
}

struct local *local_add(struct machine *machine, struct name *name, struct value value)
{
    struct local *local = arena_new(machine->arena, 1, sizeof *local);
    *local = (struct local){name->local,    machine->locals, name,
                            machine->frame, &local->own,     .own = value};
    return name->local = machine->locals = local;
}

struct local *local_find(const struct machine *machine, const struct name *name)
{
    return name->local && name->local->frame == machine->frame ? name->local : NULL;
}

void locals_drop(struct machine *machine, const struct local *last_kept)
{
    for (; machine->locals != last_kept; machine->locals = machine->locals->older)
        machine->locals->name->local = machine->locals->shadowed;
}

static int compare_members(const void *a, const void *b)
{
    const struct member *first = a;
    const struct member *second = b;
    return (first->key > second->key) - (first->key < second->key);
}

struct value *member_slot(struct machine *machine, uint64_t object, const struct name *name,
                          bool makes)
{
    const struct member wanted = {.key = hash_pair(object, name->hash)};
    struct member *const *found = tfind(&wanted, &machine->members, compare_members);
    if (found || !makes)
        return found ? &(*found)->slot : NULL;
    struct member *member = arena_new(machine->driver->arena, 1, sizeof *member);
    *member = wanted;
    tsearch(member, &machine->members, compare_members);
    return &member->slot;
}

void fact_add(struct machine *machine, struct test test, bool holds)
{
    if (machine->fact_count < MAX_FACTS)
        machine->facts[machine->fact_count++] = (struct fact){test, holds};
}

static enum truth test_outcome(struct machine *machine, const struct test *test)
{
    for (const struct fact *fact = machine->facts; fact < machine->facts + machine->fact_count;
         fact++) {
        if (fact->test.subject != test->subject)
            continue;
        const bool is_same = value_hash(fact->test.value) == value_hash(test->value);
        if (is_same || fact->holds) {
            machine->guesses++;
            return is_same && fact->holds ? TRUTH_YES : TRUTH_NO;
        }
    }
    return TRUTH_OPEN;
}

struct value settled(struct machine *machine, struct value value)
{
    while (value.type == VALUE_LIST && value.list->successor.type != VALUE_UNSET &&
           machine_spends(machine, 1))
        value = value.list->successor;
    if (value.type != VALUE_UNKNOWN)
        return value;
    const struct unknown *unknown = value.unknown;
    const enum truth truth = unknown->test ? test_outcome(machine, unknown->test) : TRUTH_OPEN;
    if (truth != TRUTH_OPEN)
        return value_number((truth == TRUTH_YES) != unknown->is_negated, SPELLING_EXPRESSION,
                            value.token);
    for (const struct fact *fact = machine->facts; fact < machine->facts + machine->fact_count;
         fact++)
        if (fact->holds && fact->test.subject == unknown->symbol) {
            machine->guesses++;
            /* The literal that it was compared with is not what is sent. */
            return fact->test.value.type == VALUE_NUMBER
                       ? value_number(fact->test.value.number, SPELLING_EXPRESSION, value.token)
                       : fact->test.value;
        }
    return value;
}

const struct test *test_of(struct machine *machine, struct value value, bool *is_negated)
{
    *is_negated = !value.unknown->test || value.unknown->is_negated;
    if (value.unknown->test)
        return value.unknown->test;
    struct test *test = arena_new(machine->arena, 1, sizeof *test);
    *test = (struct test){value.unknown->symbol, value_number(0, SPELLING_EXPRESSION, value.token)};
    return test;
}

const struct test *cause_of(struct machine *machine, struct value value)
{
    bool is_negated;
    return value.unknown->cause ? value.unknown->cause : test_of(machine, value, &is_negated);
}

enum truth truth_of(struct machine *machine, struct value value)
{
    value = settled(machine, value);
    if (value.type == VALUE_UNKNOWN) {
        const struct test is_zero = {value.unknown->symbol,
                                     value_number(0, SPELLING_EXPRESSION, NULL)};
        return !value.unknown->test && test_outcome(machine, &is_zero) == TRUTH_NO ? TRUTH_YES
                                                                                   : TRUTH_OPEN;
    }
    const bool counts = value.type == VALUE_NUMBER ||
                        (value.type == VALUE_LIST && machine->driver->language == LANGUAGE_PYTHON);
    return value.type == VALUE_NONE || (counts && value.number == 0) ? TRUTH_NO : TRUTH_YES;
}

struct value value_of_test(struct machine *machine, struct token *token, struct test test)
{
    struct test *kept = arena_new(machine->arena, 1, sizeof *kept);
    *kept = test;
    const struct unknown outcome = {
        REASON_BRANCH, .symbol = hash_pair(test.subject, value_hash(test.value)), .test = kept};
    return settled(machine, value_unknown(machine->arena, token, outcome));
}

static bool is_choice(struct value value)
{
    return value.type != VALUE_UNKNOWN || value.unknown->is_constant || value.unknown->cause;
}

static bool may_name_table(struct value value)
{
    return value.type == VALUE_LIST || value.type == VALUE_TEXT ||
           (value.type == VALUE_UNKNOWN && value.unknown->may_name_table);
}

struct value joined(struct machine *machine, struct value a, struct value b,
                    const struct test *cause, struct token *token)
{
    const bool is_same = a.type == b.type && value_hash(a) == value_hash(b) &&
                         (a.type != VALUE_LIST || a.list == b.list);
    if (is_same)
        return a;
    machine->guesses++;
    /* To know the branch would not settle `x < 0 ? 0 : x`. */
    const bool helps = (is_choice(a) && is_choice(b)) || may_name_table(a) || may_name_table(b);
    struct unknown either = {REASON_BRANCH, .cause = helps ? cause : NULL};
    either.symbol = hash_pair(hash_pair(value_hash(a), value_hash(b)), (uintptr_t)token);
    either.may_name_table = may_name_table(a) || may_name_table(b);
    either.is_status = (a.type == VALUE_UNKNOWN && a.unknown->is_status) ||
                       (b.type == VALUE_UNKNOWN && b.unknown->is_status);
    return value_unknown(machine->arena, token, either);
}

bool machine_forks(struct machine *machine, const struct test *test)
{
    const size_t fact_count = machine->fact_count;
    machine->fact_count = machine->given_facts;
    const bool helps = test && !machine->is_preparing && machine->flow != FLOW_STOP &&
                       test_outcome(machine, test) == TRUTH_OPEN;
    machine->fact_count = fact_count;
    if (helps) {
        machine->fork = test;
        machine->flow = FLOW_STOP;
    }
    return helps;
}
