/* From a hearing to its set of writes, with what its user should know about the code. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/import/driver/tables/hearing.h"
#include "lutlib/import/driver/tables/roles.h"

/* In the name of a command that sets no voltage and no rate. */
#define HARMLESS_WORDS                                                                             \
    " ram ramxcount ramycount ramypos address counter entry window otp temp temperature update "   \
    "sleep transmission partial "

struct remarking {
    struct reading *reading;
    const struct hearing *hearing;
    struct write_set set;
    const struct array *seen[SPLIT_BORDER - SPLIT_VCOM + 1];
    size_t seen_count;
    struct buffer parts; /* of the tables that are sent in part */
    const struct token *part_place;
    bool loses_bytes;
    bool is_patched;
};

#define REMARK(remarking, severity, token, ...)                                                    \
    (*ARENA_PUSH((remarking)->reading->arena, (remarking)->set.remarks,                            \
                 (remarking)->set.remark_count) =                                                  \
         (struct remark){severity, token_place(&(remarking)->reading->driver, token),              \
                         arena_printf((remarking)->reading->arena, __VA_ARGS__)})

static void note_unsent_bytes(struct remarking *remarking, const struct sent *sent,
                              const struct array *array)
{
    const size_t written = array->written_size < array->size ? array->written_size : array->size;
    size_t unsent = 0;
    while (unsent < written && !value_site(array->elements[written - 1 - unsent])->is_sent)
        remarking->loses_bytes |= array_byte(array, written - ++unsent) != 0 &&
                                  !sequence_with_table(array->list, &(enum dialect){0});
    if (unsent == 0 || sequence_with_table(array->list, &(enum dialect){0}))
        return;
    /* An edit of the last group would have no effect. */
    remarking->loses_bytes |=
        remarking->hearing->chip.family->splits_tables && sent->write.size < SPLIT_USUAL_BYTES;
    remarking->part_place = remarking->part_place ? remarking->part_place : sent->place;
    buffer_list_item(&remarking->parts,
                     arena_printf(remarking->reading->arena, "%zu of the %zu bytes of %s",
                                  written - unsent, written,
                                  array_title(remarking->reading, array)));
}

static void remark_on_table(struct remarking *remarking, const struct sent *sent)
{
    struct reading *reading = remarking->reading;
    const struct array *array = sent_array(reading, sent);
    if (!array)
        return;
    const char *title = array_title(reading, array);
    if (sent->read_beyond > 0)
        REMARK(remarking, SEVERITY_WARNING, sent->place,
               "the code sends %zu byte%s from past the end of %s, which lutc leaves out" REMEDY
               "fix the count or the array",
               sent->read_beyond, number_plural(sent->read_beyond), title);
    const struct name_role named = role_by_name(reading->arena, array);
    if (named.address != NO_ADDRESS && !named.is_weak && is_split_register(sent->write.address) &&
        !is_sent_to(array, named.address))
        REMARK(remarking, SEVERITY_NOTE, sent->place,
               "%s is read as table %02X because the driver sends it there, although its name "
               "suggests %02X",
               title, sent->write.address, named.address);
    for (size_t i = 0; i < remarking->seen_count; i++)
        if (remarking->seen[i] == array)
            return;
    remarking->seen[remarking->seen_count++] = array;
    note_unsent_bytes(remarking, sent, array);
}

static void remark_on_patch(struct remarking *remarking, const struct sent *sent)
{
    for (size_t i = 0; i < sent->write.size && !remarking->is_patched; i++) {
        const struct array *array = array_holding(remarking->reading, sent->values[i]);
        struct token patch = *sent->place;
        patch.line = array ? value_site(sent->values[i])->patch_line : 0;
        remarking->is_patched = patch.line && !array_is_zero(array);
        if (remarking->is_patched)
            REMARK(
                remarking, SEVERITY_WARNING, &patch,
                "the driver changes %s here at run time, and only its initial bytes are read" REMEDY
                "import a capture to see what is sent",
                array_title(remarking->reading, array));
    }
}

/* The last constant that the path takes to be other than it is. */
static void remark_on_switch(struct remarking *remarking)
{
    const struct trace *trace = remarking->hearing->path->trace;
    for (size_t i = trace->fact_count; trace->supposition == SUPPOSING_SWITCH && i-- > 0;) {
        const struct token *use = trace->facts[i].test.value.token;
        const struct definition *definition = use->name ? use->name->definition : NULL;
        if (!definition || !definition->slot || definition->slot->type != VALUE_NUMBER ||
            (definition->slot->number == 0) == trace->facts[i].holds)
            continue;
        REMARK(remarking, SEVERITY_WARNING, definition->name,
               "the driver never sends this table while '%.60s' is %s, so an edit of it has no "
               "effect" REMEDY "change that constant to use the table",
               use->name->text, trace->facts[i].holds ? "true" : "false");
        return;
    }
}

static void remark_on_fate(struct remarking *remarking)
{
    const struct hearing *hearing = remarking->hearing;
    const struct family *family = hearing->chip.family;
    const struct sent *control = chip_sent(&hearing->chip, family->drivers.control_address);
    if (hearing->fate != FATE_OTP)
        return;
    REMARK(remarking, SEVERITY_WARNING, control ? control->place : hearing->fate_at->place,
           "this table never runs, because register %02X %s" REMEDY
           "change that register if an edit of the table is to have any effect",
           family->drivers.control_address,
           family->splits_tables
               ? "selects the waveform in OTP"
               : "has the chip reload its waveform from OTP after the table is sent");
}

/* What was written ahead of the path comes from the init that is taken to run first. */
static void remark_on_init(struct remarking *remarking)
{
    const struct hearing *hearing = remarking->hearing;
    const struct path *path = hearing->path;
    for (unsigned address = 0; hearing->init && address < CHIP_ADDRESSES; address++) {
        const struct sent *sent = chip_sent(&hearing->chip, address);
        bool is_own = !sent || sent->write.doubt || hearing->chip.roles[address] < ROLE_SETTING;
        for (size_t i = 0; i < path->count && !is_own; i++)
            is_own = path->sents[i].has_address && path->sents[i].write.address == address;
        if (!is_own && hearing->init->name->name) {
            REMARK(remarking, SEVERITY_NOTE, hearing->init->name,
                   "the settings include those of %.60s(), which is taken to run before the table "
                   "is used",
                   hearing->init->name->name->text);
            return;
        }
    }
}

static void remark_on_names(struct remarking *remarking)
{
    const struct hearing *hearing = remarking->hearing;
    const size_t most_bytes = 400;
    struct buffer names[2] = {0};
    const struct token *places[2] = {0};
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        const struct sent *sent = chip_sent(&hearing->chip, address);
        if (!sent || !sent->name || hearing->chip.roles[address] == ROLE_NONE)
            continue;
        buffer_list_item(&names[0], arena_printf(remarking->reading->arena, "%.60s as %02X",
                                                 sent->name->text, address));
        places[0] = places[0] ? places[0] : sent->place;
    }
    for (const struct sent *sent = hearing->path->sents;
         sent && sent < hearing->path->sents + hearing->path->count; sent++)
        if (sent->name && !sent->has_address && sent->write.size > 0 && !sent->is_open &&
            !name_has_word(sent->name, HARMLESS_WORDS) && names[1].size < most_bytes &&
            !strstr(buffer_text(&names[1]), sent->name->text)) {
            buffer_list_item(&names[1], sent->name->text);
            places[1] = places[1] ? places[1] : sent->place;
        }
    if (places[0])
        REMARK(remarking, SEVERITY_NOTE, places[0], BY_NAME_NOTE, names[0].data);
    if (places[1])
        REMARK(remarking, SEVERITY_NOTE, places[1], SKIPPED_NOTE, names[1].data);
    buffer_free(&names[0]);
    buffer_free(&names[1]);
}

struct write_set hearing_set(struct reading *reading, const struct hearing *hearing)
{
    struct remarking remarking = {reading, hearing, .set = {.origin = ORIGIN_COMMANDS}};
    const struct chip *chip = &hearing->chip;
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        const struct sent *sent = chip_sent(chip, address);
        if (!sent)
            continue;
        const bool is_table = write_is_table(&sent->write, chip->family);
        if (is_table)
            remark_on_table(&remarking, sent);
        if (chip->roles[address] >= ROLE_SETTING)
            remark_on_patch(&remarking, sent);
        const bool is_foreign_table = !is_table && (address == JOINED_TABLE ||
                                                    is_split_table((int)address, sent->write.size));
        const char *doubt = sent->write.doubt;
        if (doubt && !is_table && chip->roles[address] != ROLE_NONE)
            REMARK(&remarking, SEVERITY_NOTE, sent->place,
                   "register %02X is unknown, so it is left out: %.*s" REMEDY
                   "import a capture to see what is sent",
                   address, (int)strcspn(doubt, REMEDY), doubt);
        else if (!is_foreign_table)
            write_set_add(reading->arena, &remarking.set, sent->write);
    }
    if (remarking.part_place)
        REMARK(&remarking, remarking.loses_bytes ? SEVERITY_WARNING : SEVERITY_NOTE,
               remarking.part_place,
               "the driver sends %s, so the rest is ignored" REMEDY
               "change the code if the chip is to get the rest",
               remarking.parts.data);
    buffer_free(&remarking.parts);
    remark_on_switch(&remarking);
    remark_on_fate(&remarking);
    remark_on_init(&remarking);
    if (hearing->lacking && hearing->lacking->name->name)
        REMARK(&remarking, SEVERITY_NOTE, hearing->lacking->name,
               "%.60s() also uses this table, but does not write all of its settings, so it runs "
               "with what the chip held before",
               hearing->lacking->name->name->text);
    remark_on_names(&remarking);
    return remarking.set;
}
