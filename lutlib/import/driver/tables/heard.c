/* The candidates that the code sends. */
#include "lutlib/import/driver/tables/candidates.h"
#include "lutlib/import/driver/tables/hearing.h"
#include "lutlib/import/driver/tables/roles.h"

#define MAX_SUPPOSITIONS 256

/* Gives the value to each path that sends an unknown as a table: as that, or as what holds it. */
static void suppose(struct following *following, size_t trace_count, struct value value,
                    bool is_record, size_t *tries)
{
    const struct trace *last = NULL;
    const struct trace *traces = following->traces;
    for (const struct trace *trace = traces;
         trace && trace < traces + trace_count && *tries < MAX_SUPPOSITIONS; trace++) {
        const struct unknown *open = trace->open_table;
        if (!open ||
            (last && last->entry == trace->entry && last->open_table->origin == open->origin))
            continue;
        last = trace;
        ++*tries;
        const uint64_t subject =
            is_record && open->holder && value.list->keys ? open->holder : open->origin;
        follow_again(following, trace->entry, SUPPOSING_TABLE,
                     &(struct fact){{subject, value}, true}, 1);
    }
}

static bool holds_unsent_table(const struct array *array)
{
    for (size_t i = 0; i < array->child_count; i++)
        if (holds_unsent_table(array->children[i]))
            return true;
    return array->size >= SPLIT_GROUP_BYTES && array->size <= CHIP_KEPT_BYTES && !array->problem &&
           !value_site(array->elements[0])->is_sent;
}

/* `init(lut)` is left to the user of the driver, who may give it any of the file's tables. A record
 * goes first, since it may bring settings too. */
static void suppose_tables(struct reading *reading)
{
    struct following *following = &reading->following;
    const size_t trace_count = following->count;
    size_t tries = 0;
    bool has_open_table = false;
    for (size_t i = 0; i < trace_count; i++)
        has_open_table |= following->traces[i].open_table != NULL;
    for (unsigned pass = 0; has_open_table && pass < 2; pass++)
        for (size_t i = 0; i < reading->array_count && tries < MAX_SUPPOSITIONS; i++) {
            const struct array *array = reading->arrays[i];
            if (pass == 0 && array->record.type == VALUE_LIST && !is_named_as_picture(array) &&
                holds_unsent_table(array))
                suppose(following, trace_count, array->record, true, &tries);
            else if (pass == 1 && !array->original && may_be_given_as_table(reading, array))
                suppose(following, trace_count, array->list, false, &tries);
        }
}

/* `if (USE_OTP) .. else` may hide a table that the code names. */
static void suppose_switches(struct reading *reading)
{
    struct following *following = &reading->following;
    const size_t trace_count = following->count;
    bool hides_table = false;
    for (size_t i = 0; i < reading->array_count; i++) {
        const struct array *array = reading->arrays[i];
        hides_table |= array->root && array->root->uses > 0 && array->size >= SPLIT_GROUP_BYTES &&
                       !array->problem && !value_site(array->elements[0])->is_sent &&
                       (is_named_as_table(array) || may_be_given_as_table(reading, array));
    }
    for (size_t i = 0; hides_table && !following->sends_unknown_lists && i < trace_count; i++) {
        struct function *entry = following->traces[i].entry;
        if (!entry->is_called && (i == 0 || entry != following->traces[i - 1].entry))
            follow_again(following, entry, SUPPOSING_SWITCH, NULL, 0);
    }
}

static const struct sent *table_at(const struct hearing *hearing, unsigned address)
{
    const struct sent *sent = chip_sent(&hearing->chip, address);
    return sent && write_is_table(&sent->write, hearing->chip.family) ? sent : NULL;
}

/* Whether it sends some table that no candidate has yet. */
static bool is_news(const struct reading *reading, const struct hearing *hearing,
                    const struct candidates *candidates)
{
    for (unsigned address = SPLIT_VCOM; address <= JOINED_TABLE; address++) {
        const struct sent *sent = table_at(hearing, address);
        const struct array *array = sent ? sent_array(reading, sent) : NULL;
        bool is_known = !sent || (array && array->is_claimed);
        for (size_t i = 0; !is_known && !array && i < candidates->count; i++) {
            const struct hearing *other = candidates->items[i].hearing;
            is_known =
                other && table_at(other, address) &&
                value_site(table_at(other, address)->values[0]) == value_site(sent->values[0]);
        }
        if (!is_known)
            return true;
    }
    return false;
}

/* Its parts are the arrays of its tables; none, where some table has no array with a name. */
static bool gather_parts(struct reading *reading, struct candidate *candidate)
{
    const struct hearing *hearing = candidate->hearing;
    bool is_own = hearing->path->trace->entry->name->file == 0;
    bool has_names = true;
    for (unsigned address = SPLIT_VCOM; address <= JOINED_TABLE; address++) {
        const struct sent *sent = table_at(hearing, address);
        if (!sent)
            continue;
        if (hearing->path->trace->supposition == SUPPOSING_TABLE && sent->read_beyond > 0)
            return false;
        struct array *array = sent_array(reading, sent);
        const struct token *place = array && array->place->file == 0 ? array->place : sent->place;
        if (place->file == 0 && (!candidate->line || place->line < candidate->line))
            candidate->line = place->line;
        is_own |= place->file == 0;
        has_names &= array && array->name && !(array_is_zero(array) && array_patch_line(array));
        candidate->sender = candidate->sender ? candidate->sender : sent->function;
        if (array)
            pick_add(reading->arena, &candidate->pick, array, (int)address);
    }
    if (has_names)
        candidate->sender = NULL;
    return is_own;
}

static const char *shape_of(struct reading *reading, struct candidate *candidate)
{
    struct pick *pick = &candidate->pick;
    enum dialect dialect;
    if (candidate->sender)
        return "code";
    if (pick->parts[0].array == pick->parts[pick->count - 1].array &&
        pick->parts[0].array->size > SPLIT_NEVER_BYTES)
        pick->count = 1;
    if (pick->count > 1)
        return arena_printf(reading->arena, "%zu arrays", pick->count);
    return sequence_with_table(pick->parts[0].array->list, &dialect) ? dialect_shape(dialect)
                                                                     : "array";
}

static void add_heard(struct reading *reading, struct candidates *candidates,
                      const struct hearing *hearing)
{
    struct candidate candidate = {.hearing = hearing};
    if (!gather_parts(reading, &candidate))
        return;
    for (size_t i = 0; i < candidate.pick.count; i++) {
        struct array *array = candidate.pick.parts[i].array;
        array_claim(array);
        array->sent_to |= 1U << (candidate.pick.parts[i].address - SPLIT_VCOM);
        array->sent_line =
            table_at(hearing, (unsigned)candidate.pick.parts[i].address)->place->line;
    }
    candidate.shape = shape_of(reading, &candidate);
    candidate.line = candidate.line ? candidate.line : hearing->path->trace->entry->name->line;
    *ARENA_PUSH(reading->arena, candidates->items, candidates->count) = candidate;
}

void find_heard(struct reading *reading, struct candidates *candidates)
{
    struct hearings hearings = {0};
    suppose_tables(reading);
    suppose_switches(reading);
    hear_paths(reading, &hearings);
    for (unsigned pass = 0; pass <= MOST_REMOTE; pass++)
        for (size_t i = 0; i < hearings.count; i++) {
            const struct hearing *hearing = hearings.items[i];
            if (!hearing->is_outranked && hearing_remoteness(hearing) == pass &&
                (pass == 0 || is_news(reading, hearing, candidates)))
                add_heard(reading, candidates, hearing);
        }
    for (struct candidate *candidate = candidates->items;
         candidate && candidate < candidates->items + candidates->count; candidate++) {
        candidate->set = hearing_set(reading, candidate->hearing);
        candidate->set.line = candidate->line;
        const struct name *sender = candidate->sender ? candidate->sender->name->name : NULL;
        if (sender || !candidate->sender)
            set_kind_by_name(reading->arena, &candidate->set,
                             sender ? sender->text : candidate->pick.parts[0].array->name);
    }
}
