/* Completion for bash and zsh. Both get one function that finds the candidates, and differ only in
 * how they offer them. */
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"
#include "lutlib/export/export.h"
#include "lutlib/waveform/panel_names.h"
#include "packaging/generate/generate.h"

/* Words such as "text|csv" or "[a|b]" stand for themselves; capitals are placeholders. */
static void add_alternatives(const char *value, struct buffer *words)
{
    for (const char *at = value; strchr(value, '|') && *at;) {
        const size_t length = strcspn(at, "[]| ");
        if (*at >= 'a' && *at <= 'z')
            buffer_printf(words, " %.*s", (int)length, at);
        at += length ? length : 1;
    }
}

static void add_panels(struct buffer *words)
{
    struct arena arena = {0};
    const struct panel_names names = panel_names_read(&arena);
    for (const struct embedded_file *file = embedded_profiles; file->name; file++)
        buffer_printf(words, " %.*s", (int)strcspn(file->name, "."), file->name);
    for (const struct panel_name *panel = names.panels; panel < names.panels + names.count; panel++)
        if (!panel_name_problem(&arena, panel, NULL) &&
            !embedded_find(embedded_profiles, arena_printf(&arena, "%s.xml", panel->name)))
            buffer_printf(words, " %s", panel->name);
    arena_free(&arena);
}

static void add_values(const char *value, struct buffer *words)
{
    for (size_t i = 0; text_equal(value, "CHIP") && controllers[i]; i++)
        buffer_printf(words, " %s", controllers[i]->name);
    for (size_t i = 0; text_equal(value, "KIND") && i < KIND_COUNT; i++)
        buffer_printf(words, " %s", kinds[i].name);
    for (size_t i = 0; text_equal(value, "FORMAT") && export_formats[i]; i++)
        buffer_printf(words, " %s", export_formats[i]->name);
    if (text_equal(value, "PANEL"))
        add_panels(words);
    add_alternatives(value, words);
}

static void write_case(const struct entry *entry, struct buffer *out)
{
    struct buffer words = {0};
    for (const struct command *const *sub = entry->command->subcommands; sub && *sub; sub++)
        buffer_printf(&words, " %s", (*sub)->name);
    if (entry->command->operands)
        add_alternatives(entry->command->operands, &words);
    buffer_printf(out, "    '%s'%s)\n        choices='%s'\n        flags='--help", entry->path,
                  strchr(entry->path, ' ') ? "" : "*", buffer_text(&words));
    for (size_t i = 0; i < entry->option_count; i++)
        buffer_printf(out, " --%s", entry->options[i]->name);
    buffer_puts(out, "'\n        case $previous in\n");
    for (size_t i = 0; i < entry->option_count; i++) {
        buffer_truncate(&words, 0);
        if (entry->options[i]->value) {
            add_values(entry->options[i]->value, &words);
            buffer_printf(out, "        --%s) choices='%s' ;;\n", entry->options[i]->name,
                          buffer_text(&words));
        }
    }
    buffer_puts(out, "        esac\n        ;;\n");
    buffer_free(&words);
}

static void write_candidates(const struct entries *entries, struct buffer *out)
{
    buffer_puts(out,
                "# Sets $choices from the first two words, the previous one and the current one.\n"
                "_lutc_candidates() {\n    local flags previous=$3\n    case \"$1 $2\" in\n");
    /* Backwards, so that a subcommand is tried before its group. */
    for (size_t i = entries->count; i-- > 0;)
        write_case(&entries->items[i], out);
    buffer_puts(out, "    ' ')\n        flags='--help --version'\n        choices='");
    for (size_t i = 0; i < entries->count; i++)
        if (!strchr(entries->items[i].path, ' '))
            buffer_printf(out, " %s", entries->items[i].path);
    buffer_puts(out, "'\n        ;;\n    esac\n    case $4 in -*) choices=$flags ;; esac\n}\n\n");
}

void write_bash(const struct entries *entries, struct buffer *out)
{
    buffer_puts(out, "# shellcheck shell=bash\n");
    write_candidates(entries, out);
    buffer_puts(
        out,
        "_lutc() {\n"
        "    local choices='' before=(\"${COMP_WORDS[@]:0:COMP_CWORD}\") "
        "current=${COMP_WORDS[COMP_CWORD]}\n"
        "    _lutc_candidates \"${before[1]-}\" \"${before[2]-}\" \"${before[-1]}\" \"$current\"\n"
        "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$current\")\n"
        "}\n\n"
        "complete -o default -F _lutc lutc\n");
}

void write_zsh(const struct entries *entries, struct buffer *out)
{
    buffer_puts(out, "#compdef lutc\n\n");
    write_candidates(entries, out);
    buffer_puts(
        out, "local choices\n"
             "local -a before\n"
             "before=(\"${(@)words[1,CURRENT-1]}\")\n"
             "_lutc_candidates \"$before[2]\" \"$before[3]\" \"$before[-1]\" \"$words[CURRENT]\"\n"
             "compadd -- ${=choices} || _files\n");
}
