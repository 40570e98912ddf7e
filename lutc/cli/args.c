#include "lutc/cli/args.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static const struct option_spec *find_spec(const struct command *command, struct nearest *nearest,
                                           char letter)
{
    for (size_t i = 0; i < COMMAND_MAX_OPTION_LISTS && command->options[i]; i++) {
        for (const struct option_spec *spec = command->options[i]; spec->name; spec++) {
            if (letter ? spec->letter == letter : text_equal(spec->name, nearest->typed))
                return spec;
            nearest_offer(nearest, spec->name);
        }
    }
    return NULL;
}

/* `next` is the word after this one, or NULL; `*took_next` says whether it was the value. */
static enum status parse_option(struct arena *arena, struct args *args, const char *word,
                                const char *next, bool *took_next, struct diags *diags)
{
    const bool is_long = word[1] == '-';
    const char *name = word + 1 + is_long;
    const size_t length = strcspn(name, "=");
    struct nearest nearest = {.typed = arena_copy(arena, name, length)};
    const struct option_spec *spec =
        find_spec(args->command, &nearest, (char)(is_long ? 0 : *name));
    /* -oFILE is fine, but -output is a mistyped --output. */
    if (!spec || (!is_long && length > 1 && text_equal(spec->name, nearest.typed))) {
        nearest_offer(&nearest, spec ? spec->name : "help");
        if (nearest_is_close(&nearest))
            return diag_fail(diags, STATUS_USAGE, NOWHERE,
                             "unknown option %s" REMEDY "did you mean --%s?", word, nearest.best);
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "unknown option %s" REMEDY "see '%s --help'",
                         word, args->path);
    }
    const char *rest = name + (is_long ? length : 1);
    const char *value = *rest ? rest + (*rest == '=') : NULL;
    if (value && !spec->value)
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "--%s takes no value", spec->name);
    if (!value && spec->value) {
        /* Taking --yes as the value of the option before it would be a silent misreading. */
        if (!next || text_starts_fold(next, "--"))
            return diag_fail(diags, STATUS_USAGE, NOWHERE,
                             "--%s needs a value" REMEDY "write --%s %s", spec->name, spec->name,
                             spec->value);
        value = next;
        *took_next = true;
    }
    if (spec->value && args_flag(args, spec->name))
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "--%s is given twice" REMEDY "keep one",
                         spec->name);
    *ARENA_PUSH(arena, args->options, args->option_count) = (struct given_option){spec, value};
    return STATUS_OK;
}

static enum status check_operands(const struct args *args, struct diags *diags)
{
    const struct command *command = args->command;
    const char *usage = command->operands ? command->operands : "[OPTIONS]";
    if (args->operand_count < command->min_operands)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "an argument is missing" REMEDY "usage: %s %s", args->path, usage);
    if (args->operand_count > command->max_operands)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "unexpected argument '%s'" REMEDY "usage: %s %s",
                         args->operands[command->max_operands], args->path, usage);
    return STATUS_OK;
}

enum status args_parse(struct arena *arena, struct args *args, char *const *words, size_t count,
                       struct diags *diags)
{
    bool options_ended = false;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        bool took_next = false;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            *ARENA_PUSH(arena, args->operands, args->operand_count) = word;
        } else if (text_equal(word, "--")) {
            options_ended = true;
        } else if (text_equal(word, "--help") || text_equal(word, "-h")) {
            args->wants_help = true;
            return STATUS_OK;
        } else if (parse_option(arena, args, word, i + 1 < count ? words[i + 1] : NULL, &took_next,
                                diags) != STATUS_OK) {
            return STATUS_USAGE;
        }
        i += took_next;
    }
    return check_operands(args, diags);
}

static const struct given_option *find_given(const struct args *args, const char *name)
{
    for (size_t i = 0; i < args->option_count; i++)
        if (text_equal(args->options[i].spec->name, name))
            return &args->options[i];
    return NULL;
}

const char *args_text(const struct args *args, const char *name)
{
    const struct given_option *given = find_given(args, name);
    return given ? given->value : NULL;
}

bool args_flag(const struct args *args, const char *name)
{
    return find_given(args, name) != NULL;
}

bool args_require(const struct args *args, const char *name, struct diags *diags)
{
    if (!args_flag(args, name))
        diag_error(diags, NOWHERE, "--%s is needed" REMEDY "see '%s --help'", name, args->path);
    return args_flag(args, name);
}

bool args_number(const struct args *args, const char *name, const char *unit, double *value,
                 struct diags *diags)
{
    const char *text = args_text(args, name);
    const enum number_result result = text ? number_parse(text, unit, value) : NUMBER_OK;
    if (result != NUMBER_OK)
        diag_error(diags, NOWHERE, "--%s '%s' %s", name, text, number_problem(result));
    return result == NUMBER_OK;
}

bool args_number_within(const struct args *args, const char *name, const char *unit, double min,
                        double max, double *value, struct diags *diags)
{
    if (!args_number(args, name, unit, value, diags))
        return false;
    if (!args_flag(args, name) || (*value >= min && *value <= max))
        return true;
    diag_error(diags, NOWHERE, "--%s '%s' is out of range" REMEDY "give a number from %s to %s",
               name, args_text(args, name), number_format(min, 3).text, number_format(max, 3).text);
    return false;
}

bool args_integer(const struct args *args, const char *name, int64_t min, int64_t max,
                  int64_t *value, struct diags *diags)
{
    const double exact_limit = 0x1p53;
    double number = 0;
    if (!args_flag(args, name))
        return true;
    if (!args_number(args, name, NULL, &number, diags))
        return false;
    if (number != floor(number) || fabs(number) >= exact_limit || (int64_t)number < min ||
        (int64_t)number > max) {
        diag_error(diags, NOWHERE, "--%s '%s' must be a whole number from %" PRId64 " to %" PRId64,
                   name, args_text(args, name), min, max);
        return false;
    }
    *value = (int64_t)number;
    return true;
}
