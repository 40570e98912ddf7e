/* Finds the subcommand, runs it, and turns its status into the exit code. */
#include <errno.h>
#include <libxml/xmlmemory.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "lutc/cli/args.h"
#include "lutc/cli/command.h"
#include "lutc/cli/output.h"
#include "lutlib/base/fatal.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"

static bool asks_for_help(const char *word)
{
    return text_equal(word, "--help") || text_equal(word, "-h") || text_equal(word, "help");
}

static const struct command *find_among(const struct command *const *commands,
                                        struct nearest *nearest)
{
    for (; *commands; commands++) {
        if (text_equal((*commands)->name, nearest->typed))
            return *commands;
        nearest_offer(nearest, (*commands)->name);
    }
    return NULL;
}

/* Steps from `args->command`, or from the top, to the subcommand that `name` names. */
static enum status descend(struct arena *arena, struct args *args, const char *name,
                           struct diags *diags)
{
    struct nearest nearest = {.typed = name};
    const struct command *found = NULL;
    if (args->command)
        found = find_among(args->command->subcommands, &nearest);
    for (size_t i = 0; !args->command && !found && sections[i].title; i++)
        found = find_among(sections[i].commands, &nearest);
    if (!found && nearest_is_close(&nearest))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "unknown command '%s'" REMEDY "did you mean '%s %s'?", name, args->path,
                         nearest.best);
    if (!found)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "unknown command '%s'" REMEDY "see '%s --help'", name, args->path);
    args->command = found;
    args->path = arena_printf(arena, "%s %s", args->path, found->name);
    return STATUS_OK;
}

static enum status print_help(const struct args *args)
{
    struct buffer text = {0};
    if (args->command)
        help_command(args->command, args->path, &text);
    else
        help_main(&text);
    fputs(buffer_text(&text), args->wants_help ? stdout : stderr);
    buffer_free(&text);
    return args->wants_help ? STATUS_OK : STATUS_USAGE;
}

static enum status run(struct arena *arena, char *const *words, size_t count, struct diags *diags)
{
    struct args args = {.path = "lutc"};
    if (count == 1 && text_equal(*words, "--version")) {
        puts("lutc " LUTC_VERSION);
        return STATUS_OK;
    }
    for (; !args.command || args.command->subcommands; words++, count--) {
        if (count == 0)
            return print_help(&args);
        if (asks_for_help(*words))
            args.wants_help = true;
        else if (descend(arena, &args, *words, diags) != STATUS_OK)
            return STATUS_USAGE;
    }
    if (!args.wants_help && args_parse(arena, &args, words, count, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (args.wants_help)
        return print_help(&args);
    file_guard_start();
    enum status status = output_announce(&args, diags);
    if (status == STATUS_OK)
        status = args.command->run(&args, diags);
    file_guard_stop();
    return status;
}

static void *allocate(size_t size)
{
    return memory_resize(NULL, size, 1);
}

static void *reallocate(void *block, size_t size)
{
    return memory_resize(block, size, 1);
}

/* Left alone, jansson would drop a value from a report, and libxml2 would blame the file. */
static void stop_when_memory_runs_out(void)
{
    fatal_set_exit_code(STATUS_USAGE);
    json_set_alloc_funcs(allocate, free);
    xmlMemSetup(free, allocate, reallocate, memory_copy_text);
}

int main(int argc, char **argv)
{
    /* A file that grows past its limit must be an error that we can clean up after. */
    signal(SIGXFSZ, SIG_IGN);
    stop_when_memory_runs_out();
    struct arena arena = {0};
    struct diags diags = {0};
    enum status status = run(&arena, argv + 1, (size_t)argc - 1, &diags);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        diag_error(&diags, NOWHERE, "cannot write to standard output: %s", strerror(errno));
        status = status > STATUS_USAGE ? status : STATUS_USAGE;
    }
    output_diags(&diags);
    arena_free(&arena);
    return (int)status;
}
