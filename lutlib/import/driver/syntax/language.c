/* Which language a driver is written in. */
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/token.h"

static const struct {
    const char *endings[12];
    const char *line_starts[10]; /* that are common in it, and rare in the others */
} languages[LANGUAGE_COUNT] = {
    [LANGUAGE_C] = {{".c", ".h", ".cpp", ".hpp", ".cc", ".hh", ".cxx", ".ino", ".inl", ".inc"},
                    {"static const ", "const u", "const U", "uint8_t ", "unsigned ", "void ",
                     "#define ", "#endif", "UBYTE "}},
    [LANGUAGE_PYTHON] = {{".py"}, {"def ", "from ", "self.", "# ", "\"\"\"", "b\"", "b'", "elif "}},
    [LANGUAGE_RUST] = {{".rs"}, {"pub ", "pub(", "fn ", "let ", "use ", "#[", "impl"}},
    [LANGUAGE_GO] = {{".go"}, {"package ", "func ", "var "}},
    [LANGUAGE_DEVICETREE] = {{".dts", ".dtsi", ".dtso", ".overlay"},
                             {"/dts-v1/", "compatible = ", "/ {", "full {", "partial {"}},
};

/* A pasted declaration has none of the words above. */
static enum language language_of_snippet(const char *text)
{
    if (strstr(text, "[u8"))
        return LANGUAGE_RUST;
    if (strstr(text, "]byte{") || strstr(text, "]uint8{"))
        return LANGUAGE_GO;
    const char *equals = strpbrk(text, strchr("'\"", *text_skip_space(text)) ? ":" : "=");
    const char *value = equals ? text_skip_space(equals + 1) : text_skip_space(text);
    if (*value == '[' && strstr(value, "];") && !strstr(value, "0x"))
        return LANGUAGE_DEVICETREE;
    return *value && strchr("[(b", *value) && !strstr(value, "};") ? LANGUAGE_PYTHON : LANGUAGE_C;
}

enum language language_of_ending(const char *path)
{
    for (enum language language = 0; language < LANGUAGE_COUNT; language++)
        for (const char *const *ending = languages[language].endings; *ending; ending++)
            if (text_ends_fold(path, *ending))
                return language;
    return LANGUAGE_COUNT;
}

enum language language_of(const char *path, const char *text)
{
    if (language_of_ending(path) != LANGUAGE_COUNT)
        return language_of_ending(path);
    size_t votes[LANGUAGE_COUNT] = {0};
    for (const char *line = text; *(line = text_skip_space(line)); line = strchrnul(line, '\n'))
        for (enum language language = 0; language < LANGUAGE_COUNT; language++)
            for (const char *const *start = languages[language].line_starts; *start; start++)
                votes[language] += text_starts(line, *start);
    enum language best = language_of_snippet(text);
    for (enum language language = 0; language < LANGUAGE_COUNT; language++)
        best = votes[language] > votes[best] ? language : best;
    return best;
}
