#include "lutlib/waveform/panel_names.h"

#include <assert.h>
#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"

#define FIRST_LINE "format 1"

struct panel_key panel_key(const char *name, size_t size)
{
    struct panel_key key = {""};
    for (size_t i = 0, kept = 0; i < size; i++) {
        if (strchr("_- ", name[i]))
            continue;
        if (kept == PANEL_KEY_MAX_BYTES)
            return (struct panel_key){""};
        key.text[kept++] = (char)tolower((unsigned char)name[i]);
    }
    return key;
}

static char *next_column(char **rest)
{
    return *rest ? text_trim(strsep(rest, "|")) : NULL;
}

static const char *third_colour(const char *mark)
{
    return !mark                   ? NULL
           : text_equal(mark, "r") ? "red"
           : text_equal(mark, "y") ? "yellow"
                                   : "red or yellow";
}

static void read_row(struct arena *arena, char *row, struct panel_names *names)
{
    struct panel_name panel = {0};
    char *chips = next_column(&row);
    char *size = next_column(&row);
    panel.basis = next_column(&row);
    char *words = next_column(&row);
    panel.note = next_column(&row);
    assert(chips && size && words);
    for (size_t i = 0; chips && *chips && i + 1 < COUNT_OF(panel.chips); i++)
        panel.chips[i] = strsep(&chips, " ");
    panel.resolution.sources = (unsigned)strtoul(size, &size, 10);
    panel.resolution.gates = *size ? (unsigned)strtoul(size + 1, NULL, 10) : 0;
    for (char *word; (word = strsep(&words, " "));) {
        panel.name = strsep(&word, "+");
        panel.third_colour = third_colour(word);
        panel.key = panel_key(panel.name, strlen(panel.name));
        if (strchr(panel.name, '*'))
            *ARENA_PUSH(arena, names->codes, names->code_count) = panel;
        else
            *ARENA_PUSH(arena, names->panels, names->count) = panel;
    }
}

static int compare_with_key(const void *key, const void *panel)
{
    return strcmp(key, ((const struct panel_name *)panel)->key.text);
}

static int compare_panels(const void *a, const void *b)
{
    return compare_with_key(((const struct panel_name *)a)->key.text, b);
}

struct panel_names panel_names_read(struct arena *arena)
{
    struct panel_names names = {0};
    char *rest = arena_copy_text(arena, embedded_panel_names->text);
    assert(text_starts(rest, FIRST_LINE "\n"));
    rest += strlen(FIRST_LINE);
    for (char *row; (row = strsep(&rest, "\n"));)
        if (*row && *row != '#')
            read_row(arena, row, &names);
    assert(names.panels);
    qsort(names.panels, names.count, sizeof *names.panels, compare_panels);
    return names;
}

const struct panel_name *panel_names_find(const struct panel_names *names,
                                          const struct panel_key *key)
{
    const struct panel_name *found =
        bsearch(key->text, names->panels, names->count, sizeof *found, compare_with_key);
    for (size_t i = 0; !found && i < names->code_count; i++)
        if (key->text[0] == names->codes[i].key.text[0] && !strpbrk(key->text, "./") &&
            fnmatch(names->codes[i].key.text, key->text, 0) == 0)
            found = &names->codes[i];
    return found;
}

const char *panel_name_chips(struct arena *arena, const struct panel_name *panel)
{
    if (panel->chips[1])
        return arena_printf(arena, "%s or %s", panel->chips[0], panel->chips[1]);
    return panel->chips[0] ? panel->chips[0] : "unknown";
}

static const char *doubt_of_chip(struct arena *arena, const struct panel_name *panel)
{
    const char *const *chips = panel->chips;
    if (!chips[0])
        return arena_printf(arena,
                            "it is %s" REMEDY "find out which chip yours has, and write %s:CHIP",
                            panel->note, panel->name);
    if (!controller_find(chips[0]))
        return arena_printf(arena,
                            "it has the %s, which lutc does not support" REMEDY
                            "if yours has another chip, write %s:CHIP",
                            panel_name_chips(arena, panel), panel->name);
    if (chips[1])
        return arena_printf(arena, "it has the %s (%s)" REMEDY "write %s:%s or %s:%s",
                            panel_name_chips(arena, panel), panel->note, panel->name, chips[0],
                            panel->name, chips[1]);
    return NULL;
}

const char *panel_name_problem(struct arena *arena, const struct panel_name *panel,
                               const struct controller *chosen)
{
    const struct resolution size = panel->resolution;
    if (size.sources == 0)
        return arena_printf(arena,
                            "its code suggests the %s, but its size is not known" REMEDY
                            "name the controller in place of the panel, or write a profile",
                            panel_name_chips(arena, panel));
    const char *doubt = chosen ? NULL : doubt_of_chip(arena, panel);
    if (doubt)
        return doubt;
    const struct controller *chip = chosen ? chosen : controller_find(panel->chips[0]);
    if (size.sources <= chip->ram.sources && size.gates <= chip->ram.gates)
        return NULL;
    if (chosen)
        return arena_printf(
            arena, "it has %u x %u pixels, and one %s drives %u x %u" REMEDY "check the chip",
            size.sources, size.gates, chip->name, chip->ram.sources, chip->ram.gates);
    return arena_printf(arena,
                        "it has %s, each of them the %s, and lutc drives only one" REMEDY
                        "to work on its waveform, name that controller in place of the panel",
                        panel->note, chip->name);
}

const char *panel_name_profile(struct arena *arena, const struct panel_name *panel,
                               const struct controller *chosen)
{
    const char *chip = chosen ? chosen->name : panel->chips[0];
    const char *name = chosen ? arena_printf(arena, "%s:%s", panel->name, chip) : panel->name;
    return arena_printf(
        arena,
        "<panel format=\"1\" name=\"%s\" controller=\"%s\" sources=\"%u\" gates=\"%u\" "
        "colors=\"%s\" limits=\"unknown\">\n"
        "  <description>known by name only (basis of the chip: %s)</description>\n</panel>\n",
        name, chip, panel->resolution.sources, panel->resolution.gates,
        panel->third_colour ? "bwr" : "bw", chosen ? "the user" : panel->basis);
}
