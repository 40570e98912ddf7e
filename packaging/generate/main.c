#include <stdio.h>

#include "lutlib/base/text.h"
#include "packaging/generate/generate.h"

static const struct {
    const char *name;
    void (*write)(const struct entries *entries, struct buffer *out);
} outputs[] = {{"lutc.1", write_manual}, {"lutc.bash", write_bash}, {"_lutc", write_zsh}};

static void collect(struct entries *entries, const char *prefix,
                    const struct command *const *commands)
{
    for (; *commands; commands++) {
        const struct command *command = *commands;
        struct entry entry = {.path = arena_printf(&entries->arena, "%s%s", prefix, command->name),
                              .command = command};
        for (size_t i = 0; i < COMMAND_MAX_OPTION_LISTS && command->options[i]; i++)
            for (const struct option_spec *spec = command->options[i]; spec->name; spec++)
                *ARENA_PUSH(&entries->arena, entry.options, entry.option_count) = spec;
        *ARENA_PUSH(&entries->arena, entries->items, entries->count) = entry;
        if (command->subcommands)
            collect(entries, arena_printf(&entries->arena, "%s ", entry.path),
                    command->subcommands);
    }
}

int main(int argc, char **argv)
{
    struct entries entries = {0};
    struct buffer text = {0};
    for (const struct section *section = sections; section->title; section++)
        collect(&entries, "", section->commands);
    for (size_t i = 0; argc == 2 && i < COUNT_OF(outputs); i++)
        if (text_equal(argv[1], outputs[i].name))
            outputs[i].write(&entries, &text);
    const bool written = text.size > 0 && fputs(text.data, stdout) >= 0 && fflush(stdout) == 0;
    buffer_free(&text);
    arena_free(&entries.arena);
    return !written;
}
