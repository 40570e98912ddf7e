/* Works the chip out. The tables' bytes rule chips out; then each kind of evidence, the strongest
 * first, narrows what is left. The user is asked only where those that remain show other figures.
 */
#include "lutlib/import/images/images.h"

#include <string.h>

#include "lutlib/import/images/figures.h"
#include "lutlib/import/images/mentions.h"
#include "lutlib/import/images/tables.h"
#include "lutlib/waveform/rule_list.h"

struct inquiry {
    struct importer *importer;
    struct arena *arena;
    const struct write_set *set;
    struct table_clues tables;
    struct naming namings[REACH_COUNT];

    chip_set chips;           /* that are left */
    chip_set offered;         /* those that were left before the weakest evidence */
    struct clue reason;       /* the last that narrowed them */
    const char *earlier_fact; /* or NULL */
    bool is_named;
    /* What speaks against the chips that are left; each may be missing. */
    const struct naming *unsupported;
    const struct naming *contradicted;
    struct clue conflict;
};

/* False where the clue agrees with none of the chips that are left. */
static bool narrow(struct inquiry *inquiry, struct clue clue)
{
    const chip_set left = inquiry->chips & clue.chips;
    if (left && left != inquiry->chips) {
        /* Where this clue alone would leave more, the one before it is a part of the reason. */
        const chip_set alone = clue.chips & table_clues_allow(&inquiry->tables);
        inquiry->earlier_fact = alone != left ? inquiry->reason.fact : NULL;
        inquiry->chips = left;
        inquiry->reason = clue;
    }
    return left != 0;
}

static const char *naming_text(struct arena *arena, const struct naming *naming, enum reach reach)
{
    const char *where = reach == REACH_FILE     ? "the file's name has"
                        : reach == REACH_HEADER ? "the file's header names"
                        : reach == REACH_FOLDER ? "the folder's name has"
                        : naming->is_panel      ? "this line names the panel"
                                                : "this line names the";
    return arena_printf(arena, "%s %s", where, naming->word);
}

static enum reach reach_of(const struct inquiry *inquiry, const struct naming *naming)
{
    return (enum reach)(naming - inquiry->namings);
}

static void weigh_name(struct inquiry *inquiry, enum reach reach)
{
    const struct naming *naming = &inquiry->namings[reach];
    if (!naming->word || inquiry->unsupported)
        return;
    if (!naming->chips) {
        inquiry->unsupported = inquiry->is_named ? NULL : naming;
        return;
    }
    const struct clue clue = {naming->chips, naming_text(inquiry->arena, naming, reach),
                              naming->line, false};
    if (narrow(inquiry, clue))
        inquiry->is_named = true;
    else if (!inquiry->is_named && !inquiry->contradicted && reach <= REACH_HEAD)
        inquiry->contradicted = naming;
}

/* A remark beside the table may only say where it came from. Against the chip that the file states,
 * it leaves both open. */
static void weigh_near_names(struct inquiry *inquiry)
{
    const struct naming *beside = &inquiry->namings[REACH_BESIDE];
    const struct naming *stated = &inquiry->namings[REACH_STATED];
    const bool head_counts = !stated->word && beside->is_panel;
    const chip_set near = beside->chips & inquiry->chips;
    const chip_set far =
        (head_counts ? &inquiry->namings[REACH_HEAD] : stated)->chips & inquiry->chips;
    if (near && far && !(near & far)) {
        narrow(inquiry, (struct clue){near | far, "the file names both", beside->line, false});
        inquiry->offered = inquiry->chips;
        inquiry->is_named = true;
        return;
    }
    if (stated->other && stated->line != beside->line)
        weigh_name(inquiry, REACH_STATED);
    weigh_name(inquiry, REACH_BESIDE);
    weigh_name(inquiry, REACH_STATED);
}

static const char *size_text(struct arena *arena, uint8_t address, struct resolution panel)
{
    if (panel.sources && panel.gates)
        return arena_printf(arena, "register %02X sets %u x %u pixels", address, panel.sources,
                            panel.gates);
    return arena_printf(arena, "register %02X sets %u %s", address, panel.sources + panel.gates,
                        panel.sources ? "sources" : "gates");
}

static void weigh_size(struct inquiry *inquiry)
{
    const struct write_set *set = inquiry->set;
    const struct family *family = inquiry->tables.family;
    bool seen[UINT8_MAX + 1] = {0};
    for (size_t i = set->count; i-- > 0;) {
        const struct reg_write *write = &set->writes[i];
        struct resolution panel = {0};
        const bool holds = !seen[write->address] && !write->doubt;
        seen[write->address] = true;
        const chip_set chips =
            holds ? chips_for_size(family, write->address, write->data, write->size, &panel) : 0;
        if (panel.sources + panel.gates == 0)
            continue;
        const struct clue clue = {chips, size_text(inquiry->arena, write->address, panel),
                                  write->file ? set->line : write->line, false};
        /* The chips that share a joined table differ in little but their size, and drivers that
         * were copied between them keep the wrong one. */
        if (!narrow(inquiry, clue) && family->splits_tables)
            inquiry->conflict = clue;
    }
}

static void weigh_signs(struct inquiry *inquiry, const struct command_sign *signs)
{
    for (const struct command_sign *sign = signs; sign->size; sign++) {
        const struct reg_write *write = write_set_find(inquiry->set, sign->address);
        if (sign->splits_tables != inquiry->tables.family->splits_tables || !write ||
            write->doubt || write->size != sign->size ||
            (sign->first_byte >= 0 && write->data[0] != sign->first_byte))
            continue;
        const char *fact =
            sign->first_byte >= 0
                ? arena_printf(inquiry->arena, "register %02X starts with %02X", sign->address,
                               write->data[0])
                : arena_printf(inquiry->arena, "register %02X has %u byte%s", sign->address,
                               sign->size, sign->size == 1 ? "" : "s");
        const struct clue clue = {command_sign_chips(sign), fact,
                                  write->file ? inquiry->set->line : write->line, true};
        const chip_set others = clue.chips & table_clues_allow(&inquiry->tables);
        if (!narrow(inquiry, clue) && signs == command_signs && sign->splits_tables && others &&
            figures_differ(inquiry->importer, inquiry->set, chip_set_usual(inquiry->chips),
                           chip_set_usual(others)))
            inquiry->conflict = clue;
    }
}

static void weigh_commands(struct inquiry *inquiry)
{
    weigh_signs(inquiry, command_signs);
}

static void weigh_hints(struct inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->tables.hint_count; i++)
        narrow(inquiry, inquiry->tables.hints[i]);
    weigh_signs(inquiry, weak_command_signs);
    inquiry->offered |= inquiry->chips;
}

/* The strongest first. */
static const struct {
    void (*weigh)(struct inquiry *); /* or NULL for the names at one reach */
    enum reach reach;
} evidence[] = {
    {.weigh = weigh_near_names}, {.weigh = weigh_size},   {.reach = REACH_HEAD},
    {.weigh = weigh_commands},   {.reach = REACH_FILE},   {.reach = REACH_HEAD_PANEL},
    {.reach = REACH_HEADER},     {.reach = REACH_FOLDER}, {.weigh = weigh_hints},
    {.reach = REACH_ANYWHERE},
};

static void inquire(struct importer *importer, const struct write_set *set, struct inquiry *inquiry)
{
    *inquiry = (struct inquiry){.importer = importer, .arena = &importer->arena, .set = set};
    inquiry->tables = table_clues(inquiry->arena, set);
    if (!inquiry->tables.family)
        return;
    namings_find(importer, set, inquiry->tables.family, inquiry->namings);
    /* Scripts rely on the chip of a bare table of the usual length, wherever it is kept. */
    if (set->origin == ORIGIN_LISTING && !inquiry->tables.family->splits_tables &&
        joined_chip(table_bytes(set)) == joined_chip(JOINED_USUAL_BYTES))
        inquiry->namings[REACH_FILE] = inquiry->namings[REACH_FOLDER] = (struct naming){0};
    inquiry->chips = inquiry->tables.lookalike ? 0 : chip_set_of_family(inquiry->tables.family);
    for (size_t i = 0; i < inquiry->tables.proof_count; i++)
        if (!narrow(inquiry, inquiry->tables.proofs[i]))
            inquiry->chips = 0;
    for (size_t i = 0; inquiry->chips && i < COUNT_OF(evidence); i++) {
        if (evidence[i].weigh)
            evidence[i].weigh(inquiry);
        else
            weigh_name(inquiry, evidence[i].reach);
    }
    /* A length that is near no chip's needs a name to be read at all. */
    if (!inquiry->is_named && !table_clues_suggest(&inquiry->tables))
        inquiry->chips = 0;
}

/* Of the chips that are left, the usual one of those whose datasheets list most of the codes. Sets
 * `*differing` where another would show other figures. */
static const struct controller *choose(const struct inquiry *inquiry, const char **differing)
{
    chip_set best = 0;
    unsigned fewest = UINT32_MAX;
    for (chip_set rest = inquiry->chips; rest; rest &= rest - 1) {
        const struct controller *chip = controllers[__builtin_ctz(rest)];
        const unsigned unlisted = figures_unlisted(inquiry->importer, inquiry->set, chip);
        if (unlisted <= fewest)
            best = (unlisted == fewest ? best : 0) | chip_set_of(chip);
        fewest = unlisted < fewest ? unlisted : fewest;
    }
    const struct controller *chosen = chip_set_usual(best);
    *differing = NULL;
    for (chip_set rest = inquiry->chips; rest && !*differing; rest &= rest - 1)
        *differing = figures_differ(inquiry->importer, inquiry->set, chosen,
                                    controllers[__builtin_ctz(rest)]);
    return chosen;
}

enum status refuse_lookalike(struct importer *importer, const struct write_set *set,
                             const struct lookalike *lookalike)
{
    diag_report(importer->diags, SEVERITY_ERROR, IMPORT_AT(importer, set->line),
                rules[RULE_TABLE_LENGTH].id,
                "these bytes have the layout of %s, which lutc does not support: %s" REMEDY
                "check which chip the panel has",
                lookalike->chip, lookalike->difference);
    return STATUS_NO;
}

/* Such as "this line names the UC8279, which lutc does not support". */
static const char *unsupported_text(const struct inquiry *inquiry)
{
    const struct naming *naming = inquiry->unsupported;
    const char *text = naming_text(inquiry->arena, naming, reach_of(inquiry, naming));
    if (!naming->lookalike)
        return arena_printf(inquiry->arena, "%s, a chip that lutc does not know", text);
    const bool says_chip = naming->line > 0 && !naming->is_panel;
    return arena_printf(inquiry->arena, "%s%s, which lutc does not support",
                        says_chip ? "this line names " : arena_printf(inquiry->arena, "%s, ", text),
                        naming->other);
}

/* Whether --controller alone cannot overrule the name: the file says so of this very table. */
static bool is_binding(const struct inquiry *inquiry)
{
    const struct naming *naming = inquiry->unsupported;
    return naming && naming->lookalike && !naming->is_panel &&
           reach_of(inquiry, naming) <= REACH_STATED;
}

static enum status refuse_name(const struct inquiry *inquiry, chip_set chips)
{
    struct importer *importer = inquiry->importer;
    const char *names = chip_set_text(inquiry->arena, chips);
    const char *remedy =
        is_binding(inquiry)
            ? arena_printf(inquiry->arena,
                           "if the table is for the %s, say so in a comment directly above it, "
                           "as in 'Controller: %s'",
                           names, chip_set_usual(chips)->name)
            : arena_printf(inquiry->arena, "if the table is for another chip, give --controller %s",
                           names);
    return diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, inquiry->unsupported->line),
                     "%s" REMEDY "%s", unsupported_text(inquiry), remedy);
}

static enum status refuse_tables(const struct inquiry *inquiry)
{
    const struct table_clues *tables = &inquiry->tables;
    struct importer *importer = inquiry->importer;
    if (tables->lookalike)
        return refuse_lookalike(importer, inquiry->set, tables->lookalike);
    if (tables->doubted)
        return refuse_doubt(importer, tables->doubted);
    const bool is_joined = write_set_find(inquiry->set, JOINED_TABLE) != NULL;
    diag_report(importer->diags, SEVERITY_ERROR, IMPORT_AT(importer, inquiry->set->line),
                rules[RULE_TABLE_LENGTH].id, "%s, which fits no chip that lutc knows" REMEDY "%s",
                tables->proofs[0].fact,
                is_joined ? "look for a missing or commented-out row, or for bytes too many"
                          : "check which chip the panel has");
    return STATUS_NO;
}

/* Where one table has its chip's length, that is surer than a comment. Split tables are too much
 * alike for that: the file may be for a chip that lutc does not know. */
static enum status report_contradiction(const struct inquiry *inquiry)
{
    struct importer *importer = inquiry->importer;
    const struct naming *naming = inquiry->contradicted;
    const struct controller *named = chip_set_usual(naming->chips);
    const struct clue *against = table_clues_against(&inquiry->tables, named);
    const bool must_ask =
        against && (inquiry->tables.family->splits_tables
                        ? reach_of(inquiry, naming) <= REACH_STATED
                        : !joined_chip(write_set_find(inquiry->set, JOINED_TABLE)->size));
    diag_report(importer->diags, must_ask ? SEVERITY_ERROR : SEVERITY_WARNING,
                IMPORT_AT(importer, naming->line), rules[RULE_TABLE_LENGTH].id,
                "%s, but %s" REMEDY "check which chip the panel has, and give --controller",
                naming_text(inquiry->arena, naming, REACH_BESIDE),
                against ? clue_objection(inquiry->arena, against, named, &inquiry->tables)
                        : inquiry->reason.fact);
    return must_ask ? STATUS_USAGE : STATUS_OK;
}

/* Whether chips that lutc does not support have such tables too, and nothing says which it is. */
static bool may_be_lookalike(const struct inquiry *inquiry, const struct controller *chosen)
{
    return !inquiry->is_named && chosen->family->splits_tables &&
           chosen->layout->group_bytes == LONG_GROUP_BYTES;
}

static bool gives_codes(const struct write_set *set, const struct controller *chip)
{
    return write_set_find(set, chip->fields[FIELD_RATE].address) ||
           write_set_find(set, chip->fields[FIELD_VSH1].address) ||
           write_set_find(set, chip->fields[FIELD_VCOM].address);
}

static void say_how(const struct inquiry *inquiry, const struct controller *chosen)
{
    struct arena *arena = inquiry->arena;
    const chip_set others = inquiry->chips & ~chip_set_of(chosen);
    const char *also = "";
    if (others)
        also = arena_printf(arena, "; the %s would show the same figures%s",
                            chip_set_text(arena, others),
                            chosen->family->splits_tables || chosen->rate.lines
                                ? ", apart from those that are assumed"
                                : "");
    else if (may_be_lookalike(inquiry, chosen))
        also = "; " LONG_GROUP_LOOKALIKES ", which lutc does not support, have such tables too";
    const struct clue reason = inquiry->reason;
    const char *since = reason.fact ? arena_printf(arena, ", since %s", reason.fact) : "";
    if (inquiry->earlier_fact)
        since = arena_printf(arena, "%s, and %s", since, inquiry->earlier_fact);
    import_note(inquiry->importer, reason.fact ? reason.line : inquiry->set->line,
                "read for the %s%s%s" REMEDY "give --controller if that is wrong", chosen->name,
                since, also);
}

static enum status work_out(const struct inquiry *inquiry, const struct controller **controller)
{
    struct importer *importer = inquiry->importer;
    const int line = inquiry->set->line;
    if (!inquiry->chips)
        return refuse_tables(inquiry);
    if (inquiry->unsupported)
        return refuse_name(inquiry, inquiry->offered);
    if (inquiry->tables.is_shapeless && !inquiry->is_named)
        return import_fail(
            importer, line,
            "there is no waveform table here: no array is made of whole groups" REMEDY
            "give --controller if these are tables that were cut short");
    if (inquiry->contradicted && report_contradiction(inquiry) != STATUS_OK)
        return STATUS_USAGE;
    if (inquiry->conflict.fact)
        return diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, inquiry->conflict.line),
                         "%s, which does not suit the %s, though %s" REMEDY
                         "check which chip the panel has, and give --controller",
                         inquiry->conflict.fact, chip_set_text(inquiry->arena, inquiry->chips),
                         inquiry->reason.fact ? inquiry->reason.fact : "the tables do");
    const char *differing;
    *controller = choose(inquiry, &differing);
    if (differing)
        return diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, line),
                         "nothing here says for certain which chip this is for, and the same bytes "
                         "mean different %s on those that fit" REMEDY "give --controller %s",
                         differing, chip_set_text(inquiry->arena, inquiry->offered));
    if (may_be_lookalike(inquiry, *controller) && gives_codes(inquiry->set, *controller))
        return diag_fail(
            importer->diags, STATUS_USAGE, IMPORT_AT(importer, line),
            "nothing here names the chip: the tables fit the %s, but also " LONG_GROUP_LOOKALIKES
            ", which lutc does not support, and where the rate "
            "and voltage codes may mean something else" REMEDY
            "if the panel has the %s, give --controller %s",
            (*controller)->name, (*controller)->name, (*controller)->name);
    say_how(inquiry, *controller);
    return STATUS_OK;
}

/* The user outranks what only suggests a chip, but hears of it. What the bytes rule out is refused
 * when they are fitted. */
static enum status compare_with_given(struct inquiry *inquiry, const struct controller *given)
{
    struct importer *importer = inquiry->importer;
    const struct image_label *label = inquiry->set->label;
    if (!(table_clues_allow(&inquiry->tables) & chip_set_of(given)))
        return STATUS_OK;
    const char *fact = inquiry->unsupported ? unsupported_text(inquiry) : inquiry->reason.fact;
    int line = inquiry->unsupported ? inquiry->unsupported->line : inquiry->reason.line;
    if (label && label->controller) {
        inquiry->chips = chip_set_of(label->controller);
        inquiry->unsupported = NULL;
        fact = arena_printf(inquiry->arena, "the file names the %s", label->controller->name);
        line = inquiry->set->line;
    } else if (is_binding(inquiry)) {
        return refuse_name(inquiry, chip_set_of(given));
    } else if (!inquiry->is_named && !inquiry->unsupported && inquiry->reason.is_inferred) {
        return STATUS_OK;
    }
    const bool agrees =
        !inquiry->chips || inquiry->chips & chip_set_of(given) ||
        (!given->family->splits_tables &&
         !figures_differ(inquiry->importer, inquiry->set, given, chip_set_usual(inquiry->chips)));
    if (inquiry->unsupported || !agrees)
        import_warn(importer, line,
                    "%s, but the table is read for the %s, where its codes may mean something "
                    "else" REMEDY "check --controller",
                    fact, given->name);
    return STATUS_OK;
}

enum status identify_controller(struct importer *importer, const struct write_set *set,
                                const struct controller **controller)
{
    if (!family_of_tables(set))
        return import_fail(importer, set->line,
                           "there is no waveform table here" REMEDY TABLE_REGISTERS_HINT);
    const struct controller *given = importer->request->controller;
    *controller = given ? given : set->label ? set->label->controller : NULL;
    if (*controller && !given)
        return STATUS_OK;
    struct inquiry inquiry;
    inquire(importer, set, &inquiry);
    importer->has_guessed |= !given;
    return given ? compare_with_given(&inquiry, given) : work_out(&inquiry, controller);
}

static const char *without_article(const char *chip)
{
    return strstr(chip, "the ") + strlen("the ");
}

const char *likely_controllers(struct arena *arena, const struct write_set *set)
{
    if (set->label && set->label->controller)
        return set->label->controller->name;
    const struct table_clues clues = table_clues(arena, set);
    if (clues.lookalike)
        return without_article(clues.lookalike->chip);
    const chip_set chips = table_clues_suggest(&clues);
    return chips ? chip_set_text(arena, chips) : NULL;
}

const char *controller_verdict(struct importer *importer, const struct write_set *set)
{
    struct inquiry inquiry;
    inquire(importer, set, &inquiry);
    if (!inquiry.chips || (set->label && set->label->controller))
        return likely_controllers(inquiry.arena, set);
    if (inquiry.unsupported)
        return without_article(inquiry.unsupported->other);
    const char *differing;
    const struct controller *chosen = choose(&inquiry, &differing);
    return differing ? chip_set_text(inquiry.arena, inquiry.offered) : chosen->name;
}
