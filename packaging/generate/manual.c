/* The man page. */
#include "packaging/generate/generate.h"

static const char opening[] =
    ".TH LUTC 1 \"\" \"lutc " LUTC_VERSION "\" \"User Commands\"\n"
    ".nh\n.ad l\n"
    ".SH NAME\n"
    "lutc \\- waveform toolkit and OTP programmer for e\\-paper panels\n"
    ".SH SYNOPSIS\n"
    ".B lutc\n.I COMMAND\n.RI [ ARGUMENTS ]\n"
    ".SH DESCRIPTION\n"
    "lutc compiles waveforms written in XML to the lookup tables of e\\-paper controllers, and "
    "checks, plots, compares, stores, tunes and programs them. None of this has run on a real "
    "panel yet.\n"
    ".PP\n"
    "A waveform can be a source, a .regs listing, a binary image or OTP dump, a driver file (also "
    "as FILE#SYMBOL), a logic\\-analyser capture, store:NAME@REV, or \\- for standard input.\n"
    ".SH COMMANDS\n";

static const char closing[] =
    ".SH EXIT STATUS\n"
    ".TP\n.B 0\nDone. For diff: no difference.\n"
    ".TP\n.B 1\nThe answer is no: errors in a source, a difference, a failed limit, a refused or "
    "declined burn.\n"
    ".TP\n.B 2\nWrong usage, a file that cannot be read or written, or inputs that diff cannot "
    "compare.\n"
    ".TP\n.B 3\nDevice trouble; nothing permanent was changed.\n"
    ".TP\n.B 4\nA burn began and did not verify.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B LUTC_DB\nThe store, if \\-\\-db is not given. The default is lutc.db.\n"
    ".TP\n.B NO_COLOR\nTurns colour and progress bars off.\n"
    ".SH FILES\n"
    "Under the installation's prefix, share/lutc holds example waveforms, panel profiles and "
    "schemas, and share/doc/lutc the manual's other pages.\n";

/* Each line starts with a zero-width mark, so that none can be taken for a request. */
static void write_text(struct buffer *out, const char *text)
{
    buffer_puts(out, "\\&");
    for (; *text; text++) {
        if (*text == '\n' && text[1])
            buffer_puts(out, "\n.br\n\\&");
        else if (*text == '-' || *text == '\\' || *text == '\'')
            buffer_puts(out, *text == '-' ? "\\-" : *text == '\'' ? "\\(aq" : "\\e");
        else if (*text != '\n')
            buffer_putc(out, *text);
    }
    buffer_putc(out, '\n');
}

static void write_entry(const struct entry *entry, struct arena *arena, struct buffer *out)
{
    const struct command *command = entry->command;
    buffer_puts(out, ".SS\n");
    write_text(out, arena_printf(arena, "lutc %s %s", entry->path,
                                 command->operands ? command->operands : ""));
    write_text(out, arena_printf(arena, "%s.", command->summary));
    if (command->details)
        write_text(out, command->details);
    for (size_t i = 0; i < entry->option_count; i++) {
        const struct option_spec *spec = entry->options[i];
        buffer_puts(out, ".TP\n.B\n");
        write_text(out, arena_printf(arena, "%s--%s %s",
                                     spec->letter ? arena_printf(arena, "-%c, ", spec->letter) : "",
                                     spec->name, spec->value ? spec->value : ""));
        write_text(out, spec->help);
    }
    if (command->examples) {
        buffer_puts(out, ".PP\n.RS\n.EX\n");
        write_text(out, command->examples);
        buffer_puts(out, ".EE\n.RE\n");
    }
}

void write_manual(const struct entries *entries, struct buffer *out)
{
    struct arena arena = {0};
    buffer_puts(out, opening);
    for (size_t i = 0; i < entries->count; i++)
        write_entry(&entries->items[i], &arena, out);
    buffer_puts(out, closing);
    arena_free(&arena);
}
