#include "lutlib/import/images/mentions.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/images/images.h"
#include "lutlib/waveform/panel_names.h"

enum {
    BESIDE_LINES = 6,
    HEAD_LINES = 40,
    STATING_WORDS = 4, /* at most this far after "controller" */
    NAME_MAX_PARTS = 5,
    MAX_MENTIONS = 20000,
    HEADER_MAX_BYTES = 1 << 20,
};

struct mention {
    struct naming naming;
    const struct family *family;
    const struct panel_name *panel; /* or NULL */
    bool is_vague;
    bool is_prefix; /* of a constant, which libraries give to a whole family */
};

struct mention_list {
    struct mention *items;
    size_t count;
};

struct mentions {
    struct panel_names panels;
    struct mention_list text, file, header, folder;
    int *block_ends; /* the lines of the text that start with a closing bracket */
    size_t block_end_count;
};

static size_t word_size(const char *text)
{
    size_t size = 0;
    while (isalnum((unsigned char)text[size]))
        size++;
    return size;
}

/* Adds the chip that the word names, if it names one. */
static void take_chip(struct arena *arena, const char *word, struct mention *mention)
{
    const struct chip_word chip = chip_word_read(word);
    if (!chip.family)
        return;
    mention->family = chip.family;
    mention->naming.lookalike = chip.lookalike;
    if (!chip.controller) {
        mention->naming.other =
            chip.lookalike ? chip.lookalike->chip : arena_printf(arena, "the %s", word);
        return;
    }
    mention->naming.chips |= chip_set_of(chip.controller);
    mention->is_vague = controller_name_is_vague(word);
    for (const struct controller *const *each = controllers; mention->is_vague && *each; each++)
        if (text_starts_fold((*each)->name, word))
            mention->naming.chips |= chip_set_of(*each);
}

/* As in epd2in13_V9 or epd7in5_HD, where the name before it is another panel's. */
static bool is_variant(const char *part)
{
    const size_t size = word_size(part);
    const size_t digits = strspn(part + 1, "0123456789");
    return size == 1 || (size == 2 && text_starts_fold(part, "hd")) ||
           (tolower((unsigned char)*part) == 'v' && digits > 0);
}

/* The longest name of a panel that starts here, and ends with a part of the word. */
static size_t take_panel(struct arena *arena, const struct panel_names *panels, const char *text,
                         struct mention *mention)
{
    size_t taken = 0;
    size_t size = word_size(text);
    for (size_t parts = 0; parts < NAME_MAX_PARTS && size <= PANEL_KEY_MAX_BYTES; parts++) {
        const struct panel_key key = panel_key(text, size);
        const struct panel_name *panel = panel_names_find(panels, &key);
        const bool goes_on = (text[size] == '_' || text[size] == '-') && word_size(text + size + 1);
        if (panel && (panel->resolution.sources || parts == 0) &&
            !(goes_on && is_variant(text + size + 1))) {
            mention->panel = panel;
            taken = size;
        }
        if (!goes_on)
            break;
        size += 1 + word_size(text + size + 1);
    }
    for (size_t i = 0; taken && mention->panel->chips[i]; i++)
        take_chip(arena, mention->panel->chips[i], mention);
    if (taken && mention->naming.other)
        mention->naming.other = arena_printf(arena, "a panel with %s", mention->naming.other);
    mention->naming.is_panel = taken > 0;
    return taken;
}

static bool is_stating_word(const char *word)
{
    static const char *const words[] = {"controller", "ic", "chip", "compatible"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (text_equal_fold(word, words[i]))
            return true;
    return false;
}

static struct mention_list find_mentions(struct arena *arena, const struct panel_names *panels,
                                         const char *text, int line)
{
    struct mention_list list = {0};
    unsigned stating = 0;
    for (const char *at = text; at && *at && list.count < MAX_MENTIONS;) {
        size_t size = word_size(at);
        if (size == 0) {
            stating = *at == '\n' ? 0 : stating;
            line += *at++ == '\n';
            continue;
        }
        char word[CHIP_WORD_MAX_BYTES + 1] = "";
        memcpy(word, at, size <= CHIP_WORD_MAX_BYTES ? size : 0);
        struct mention mention = {.naming = {.line = line, .is_stated = stating > 0}};
        if (isalpha((unsigned char)*at) && size > 2) {
            take_chip(arena, word, &mention);
            mention.is_prefix = mention.family && at[size] == '_' && isupper((unsigned char)*at) &&
                                isupper((unsigned char)at[size + 1]);
            const size_t taken = mention.family ? 0 : take_panel(arena, panels, at, &mention);
            size = taken ? taken : size;
        }
        if (mention.family) {
            mention.naming.word = arena_copy(arena, at, size);
            *ARENA_PUSH(arena, list.items, list.count) = mention;
        }
        const bool is_whole = at[size] != '_' && (at == text || at[-1] != '_');
        stating = is_whole && is_stating_word(word) ? STATING_WORDS : stating - (stating > 0);
        at += size;
    }
    return list;
}

/* The names in driver.h, for driver.c. Their lines are not the input's. */
static struct mention_list find_in_header(struct arena *arena, const struct panel_names *panels,
                                          const char *path)
{
    const char *ending = strrchr(file_base_name(path), '.');
    struct mention_list list = {0};
    if (!ending || !text_starts_fold(ending, ".c"))
        return list;
    const char *header = arena_printf(arena, "%.*s.h", (int)(ending - path), path);
    struct buffer text = {0};
    struct diags ignored = {0};
    if (file_is_regular(header) &&
        file_read(header, HEADER_MAX_BYTES, &text, &ignored) == STATUS_OK)
        list = find_mentions(arena, panels, buffer_text(&text), 0);
    for (size_t i = 0; i < list.count; i++)
        list.items[i].naming.line = 0;
    buffer_free(&text);
    diags_free(&ignored);
    return list;
}

static void find_block_ends(struct arena *arena, const char *text, struct mentions *all)
{
    for (int line = 1; text; line++) {
        text += strspn(text, " \t");
        if (*text == '}' || *text == ']')
            *ARENA_PUSH(arena, all->block_ends, all->block_end_count) = line;
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
}

static const struct mentions *mentions_of(struct importer *importer)
{
    if (importer->mentions)
        return importer->mentions;
    struct arena *arena = &importer->arena;
    struct mentions *all = arena_new(arena, 1, sizeof *all);
    all->panels = panel_names_read(arena);
    all->text = find_mentions(arena, &all->panels, importer->text, 1);
    find_block_ends(arena, importer->text, all);
    const char *path = importer->request->path;
    const char *name = file_base_name(path);
    all->file = find_mentions(arena, &all->panels, name, 0);
    all->header = find_in_header(arena, &all->panels, path);
    /* So that it does not matter from where the file is named. */
    char whole[PATH_MAX];
    char *folder = arena_copy_text(arena, realpath(path, whole) ? whole : path);
    char *last_slash = strrchr(folder, '/');
    if (last_slash) {
        *last_slash = '\0';
        all->folder = find_mentions(arena, &all->panels, file_base_name(folder), 0);
    }
    return importer->mentions = all;
}

struct search {
    const struct mentions *all;
    const struct write_set *set;
    const struct family *family;
};

static bool counts(const struct search *search, const struct mention *mention)
{
    if (mention->family != search->family)
        return false;
    /* The driver of a later version often keeps the first one's name in its text. */
    const struct panel_name *own = search->all->file.count ? search->all->file.items->panel : NULL;
    if (mention->panel && own && mention->panel != own &&
        text_starts(own->key.text, mention->panel->key.text))
        return false;
    const size_t known_bytes =
        mention->naming.lookalike ? mention->naming.lookalike->table_bytes : 0;
    for (size_t i = 0; known_bytes && i < search->set->count; i++) {
        const struct reg_write *write = &search->set->writes[i];
        if (write_is_table(write, search->family) && write->size > known_bytes + 1)
            return false;
    }
    return true;
}

struct span {
    int first_line;
    int last_line;
    bool takes_chips;
    bool takes_panels;
    bool only_stated;
};

static bool is_in(const struct search *search, const struct mention *mention, struct span span)
{
    const struct naming *naming = &mention->naming;
    return naming->line >= span.first_line && naming->line <= span.last_line &&
           (mention->panel ? span.takes_panels : span.takes_chips) &&
           (naming->is_stated || !span.only_stated) && (!mention->is_prefix || naming->line == 0) &&
           counts(search, mention);
}

/* Any of the chips that a span names may be meant, but a full name outranks a vague one. One that
 * is not supported counts if it stands first on a line, or else alone. */
static struct naming join(const struct search *search, struct mention_list list, struct span span)
{
    struct naming joined = {0};
    chip_set vague = 0;
    for (size_t i = 0; i < list.count; i++) {
        const struct mention *mention = &list.items[i];
        if (!is_in(search, mention, span))
            continue;
        const chip_set before = joined.chips;
        if (!joined.word || (!before && mention->naming.chips && !(vague && mention->is_vague)))
            joined = mention->naming;
        if (joined.other && span.first_line == span.last_line)
            return joined;
        vague |= mention->is_vague ? mention->naming.chips : 0;
        joined.chips = before | (mention->is_vague ? 0 : mention->naming.chips);
    }
    joined.chips |= joined.chips & vague ? 0 : vague;
    return joined;
}

/* Of the last line in the span that has a name, with the lines directly before it. Where those name
 * other chips, as a list does, any may be meant; only one that is stated stands alone. */
static struct naming last_lines(const struct search *search, struct span span)
{
    const struct mention_list text = search->all->text;
    struct naming found = {0};
    int top_line = INT_MAX;
    for (size_t i = text.count; i-- > 0;) {
        const struct naming *naming = &text.items[i].naming;
        if (found.word && (!found.chips || naming->line < top_line - 1))
            break;
        if (naming->line == top_line || (found.is_stated && !naming->is_stated) ||
            !is_in(search, &text.items[i], span))
            continue;
        top_line = naming->line;
        const struct naming joined =
            join(search, text, (struct span){top_line, top_line, true, span.takes_panels, false});
        if (!found.word)
            found = joined;
        else if (found.chips & joined.chips && !found.is_stated)
            found.chips &= joined.chips;
        else
            found.chips |= joined.chips;
    }
    return found;
}

/* The first line of those above a table that still speak of it, and not of what came before. */
static int first_line_beside(const struct mentions *all, int line)
{
    int first = line - BESIDE_LINES;
    for (size_t i = 0; i < all->block_end_count && all->block_ends[i] < line; i++)
        first = all->block_ends[i] >= first ? all->block_ends[i] + 1 : first;
    return first;
}

/* In a file with a section for each chip, what one section states ends at another chip's name. */
static bool is_outdated(const struct search *search, const struct naming *stated)
{
    const struct mention_list text = search->all->text;
    const struct span since = {stated->line + 1, search->set->line, true, true, false};
    for (size_t i = 0; stated->line > HEAD_LINES && i < text.count; i++)
        if (is_in(search, &text.items[i], since) && !(text.items[i].naming.chips & stated->chips) &&
            (stated->chips || text.items[i].naming.chips))
            return true;
    return false;
}

/* A far remark about a chip that lutc does not support is about something else, but it shows that
 * the file is about several chips. */
static struct naming agreed_anywhere(const struct search *search, struct mention_list list,
                                     bool only_panels)
{
    struct naming agreed = {0};
    bool has_remark = false;
    for (size_t i = 0; i < list.count; i++) {
        const struct mention *mention = &list.items[i];
        if (!counts(search, mention) || (only_panels && !mention->panel))
            continue;
        has_remark |= mention->naming.other && !mention->is_prefix;
        if (mention->naming.other && !mention->is_prefix)
            continue;
        if (agreed.word &&
            (agreed.chips ? !(agreed.chips & mention->naming.chips) : mention->naming.chips != 0))
            return (struct naming){0};
        if (!agreed.word || (agreed.chips & ~mention->naming.chips))
            agreed = mention->naming;
    }
    return has_remark && agreed.chips ? (struct naming){0} : agreed;
}

void namings_find(struct importer *importer, const struct write_set *set,
                  const struct family *family, struct naming namings[REACH_COUNT])
{
    const struct search search = {mentions_of(importer), set, family};
    const struct mentions *all = search.all;
    const int line = set->line;
    const int head_end = line < HEAD_LINES ? line : HEAD_LINES;
    const struct span in_path = {0, 0, true, true, false};
    namings[REACH_BESIDE] =
        last_lines(&search, (struct span){first_line_beside(all, line), line, true, true, false});
    namings[REACH_STATED] = last_lines(&search, (struct span){1, line, true, false, true});
    if (is_outdated(&search, &namings[REACH_STATED]))
        namings[REACH_STATED] = (struct naming){0};
    namings[REACH_HEAD] = join(&search, all->text, (struct span){0, head_end, true, false, false});
    namings[REACH_FILE] = join(&search, all->file, in_path);
    namings[REACH_HEAD_PANEL] =
        join(&search, all->text, (struct span){0, head_end, false, true, false});
    namings[REACH_FOLDER] = join(&search, all->folder, in_path);
    namings[REACH_ANYWHERE] = agreed_anywhere(&search, all->text, false);
    namings[REACH_HEADER] = agreed_anywhere(&search, all->header, false);
    if (!namings[REACH_HEADER].word)
        namings[REACH_HEADER] = agreed_anywhere(&search, all->header, true);
}

const struct controller *controller_named_in(const char *text, const struct family *family)
{
    struct importer importer = {.request = &(struct import_request){.path = "-"}, .text = text};
    struct naming namings[REACH_COUNT];
    namings_find(&importer, &(struct write_set){.line = INT_MAX}, family, namings);
    const chip_set chips =
        namings[namings[REACH_STATED].word ? REACH_STATED : REACH_ANYWHERE].chips;
    arena_free(&importer.arena);
    return chips && !(chips & (chips - 1)) ? chip_set_usual(chips) : NULL;
}
