/* --help, printed from the command tables. */
#include <string.h>

#include "lutc/cli/command.h"

#define HELP_WIDTH 80
#define COMMAND_COLUMN 13
#define OPTION_COLUMN 26

/* Continues a line that has reached `indent`. A newline in the text is kept. */
static void wrap(struct buffer *out, const char *text, int indent)
{
    for (int column = indent; *text;) {
        const int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > HELP_WIDTH) {
            buffer_printf(out, "\n%*s", indent, "");
            column = indent;
        }
        buffer_printf(out, "%s%.*s", column > indent ? " " : "", length, text);
        column += length + (column > indent);
        text += length;
        if (*text == '\n' && text[1]) {
            buffer_printf(out, "\n%*s", indent, "");
            column = indent;
        }
        text += *text != '\0';
    }
    buffer_putc(out, '\n');
}

static void describe(struct buffer *out, const char *term, const char *text, int column)
{
    if ((int)strlen(term) + 4 > column)
        buffer_printf(out, "  %s\n%*s", term, column, "");
    else
        buffer_printf(out, "  %-*s", column - 2, term);
    wrap(out, text, column);
}

static void list_commands(struct buffer *out, const char *title,
                          const struct command *const *commands)
{
    buffer_printf(out, "\n%s:\n", title);
    for (; *commands; commands++)
        describe(out, (*commands)->name, (*commands)->summary, COMMAND_COLUMN);
}

static void list_options(struct buffer *out, const struct command *command)
{
    buffer_puts(out, "\nOptions:\n");
    for (size_t i = 0; i < COMMAND_MAX_OPTION_LISTS && command->options[i]; i++) {
        for (const struct option_spec *spec = command->options[i]; spec->name; spec++) {
            struct buffer term = {0};
            if (spec->letter)
                buffer_printf(&term, "-%c, ", spec->letter);
            buffer_printf(&term, "--%s", spec->name);
            if (spec->value)
                buffer_printf(&term, " %s", spec->value);
            describe(out, buffer_text(&term), spec->help, OPTION_COLUMN);
            buffer_free(&term);
        }
    }
    describe(out, "-h, --help", "show this help", OPTION_COLUMN);
}

static void list_examples(struct buffer *out, const char *examples)
{
    buffer_puts(out, "\nExamples:\n");
    while (*examples) {
        const size_t length = strcspn(examples, "\n");
        buffer_printf(out, "  %.*s\n", (int)length, examples);
        examples += length + (examples[length] == '\n');
    }
}

void help_main(struct buffer *out)
{
    buffer_puts(out, "lutc: a waveform toolkit and OTP programmer for e-paper panels\n\n"
                     "Usage: lutc COMMAND [ARGUMENTS]\n"
                     "       lutc COMMAND --help\n"
                     "       lutc --version\n");
    for (const struct section *section = sections; section->title; section++)
        list_commands(out, section->title, section->commands);
    list_examples(out, "lutc new --panel GDEY0213B74H -o label.xml\n"
                       "lutc build label.xml\n"
                       "lutc show label.xml --temp 5\n"
                       "lutc import driver.c --list\n");
    buffer_putc(out, '\n');
    wrap(out,
         "Exit codes: 0 done; 1 the answer is no (errors, a difference, a refused burn); 2 wrong "
         "usage, or a file that cannot be read or written; 3 device trouble, with nothing "
         "permanent changed; 4 a burn began and did not verify.",
         0);
}

void help_command(const struct command *command, const char *path, struct buffer *out)
{
    const char *operands = command->subcommands ? "COMMAND" : command->operands;
    buffer_printf(out, "Usage: %s%s%s [OPTIONS]\n\n", path, operands ? " " : "",
                  operands ? operands : "");
    wrap(out, command->summary, 0);
    if (command->details) {
        buffer_putc(out, '\n');
        wrap(out, command->details, 0);
    }
    if (command->subcommands)
        list_commands(out, "Commands", command->subcommands);
    else
        list_options(out, command);
    if (command->examples)
        list_examples(out, command->examples);
}
