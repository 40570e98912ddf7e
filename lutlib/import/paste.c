/* Each step knows one wrapping, and leaves text without it alone. */
#include "lutlib/import/paste.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define PASTE_MAX_BYTES MEBIBYTE
#define MARKED_MIN_LINES 3 /* fewer may begin with a mark or a number by chance */
#define DIGITS "0123456789"

struct paste {
    struct importer *importer;
    char **lines; /* a step may shorten a line, from either end */
    size_t count;
};

static char *skip_space(char *line)
{
    return line + (text_skip_space(line) - line);
}

static bool is_blank(const char *line)
{
    return !*text_skip_space(line);
}

static void blank_lines(struct paste *paste, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        *paste->lines[i] = '\0';
}

static bool is_sentence(const char *line)
{
    return (isalpha((unsigned char)*line) || *line & 0x80) && !strpbrk(line, "{}[]=;") &&
           !strstr(line, "0x") && line[strspn(line, DIGITS "abcdefABCDEF ,:\t")];
}

/* Bytes of the mark at `text` that opens or closes a block of code; else 0. */
static size_t fence_size(const char *text)
{
    if (text_starts_fold(text, "[code]") || text_starts_fold(text, "[code=") ||
        text_starts_fold(text, "[/code]"))
        return strcspn(text, "]") + (strchr(text, ']') != NULL);
    const size_t size = strspn(text, *text == '~' ? "~" : "`");
    return size >= 3 ? size : 0;
}

/* A fence in a comment or a docstring is a part of a program. */
static bool has_fence(const struct paste *paste)
{
    for (size_t i = 0; i < paste->count; i++) {
        const char *line = text_skip_space(paste->lines[i]);
        if (strstr(line, "/*") || strstr(line, "\"\"\"") || strstr(line, "'''") ||
            (strpbrk(line, "{[") && strchr(line, '=') && !fence_size(line)))
            return false;
        if (fence_size(line))
            return i + 1 < paste->count;
    }
    return false;
}

/* `> ` before the lines of a mail or a reply. */
static void strip_quotes(struct paste *paste)
{
    size_t run = 0;
    for (size_t i = 0; i < paste->count && run < MARKED_MIN_LINES; i++)
        run = *paste->lines[i] == '>' ? run + 1 : 0;
    if (run < MARKED_MIN_LINES)
        return;
    const bool is_fenced = has_fence(paste);
    for (size_t i = 0; i < paste->count; i++) {
        char **line = &paste->lines[i];
        if (!is_fenced && is_sentence(*line))
            **line = '\0';
        while (**line == '>')
            *line += 1 + ((*line)[1] == ' ');
    }
}

/* Cuts off a closing mark, which may follow the last of the code. */
static bool closes_fence(char *line)
{
    char *mark = fence_size(skip_space(line)) ? line : strstr(line, "```");
    mark = mark ? mark : strcasestr(line, "[/code]");
    if (mark)
        *mark = '\0';
    return mark != NULL;
}

static void keep_fenced(struct paste *paste)
{
    if (!has_fence(paste))
        return;
    bool inside = false;
    for (size_t i = 0; i < paste->count; i++) {
        char **line = &paste->lines[i];
        const size_t size = inside ? 0 : fence_size(skip_space(*line));
        if (size > 0) {
            *line = skip_space(*line) + size;
            inside = true;
        } else if (!inside && strstr(*line, ", 0x")) {
            import_note(paste->importer, (int)i + 1,
                        "these numbers are outside the code fences, so they are not read");
        }
        const bool names_language = size > 0 && !strpbrk(text_trim(*line), " ,`[");
        if (!inside || names_language)
            **line = '\0';
        inside = inside && !closes_fence(*line);
    }
}

/* As from `cat -n`, `grep -n` or an editor. Registers count up too, but bytes follow them. */
static void strip_line_numbers(struct paste *paste)
{
    size_t numbered = 0;
    bool has_list = false;
    unsigned long last = 0;
    for (size_t i = 0; i < paste->count; i++) {
        char *line = skip_space(paste->lines[i]);
        char *rest;
        const unsigned long number = strtoul(line, &rest, 10);
        if (!*line)
            continue;
        const char *code = rest + strspn(rest, " \t:|.-");
        if (!isdigit((unsigned char)*line) || (code == rest && *rest) ||
            (numbered > 0 ? number != last + 1 : *code && strchr(DIGITS "[{", *code)))
            return;
        has_list |= code[strcspn(code, "#{[")] && code[strcspn(code, "#{[")] != '#';
        last = number;
        numbered++;
    }
    for (size_t i = 0; has_list && numbered >= MARKED_MIN_LINES && i < paste->count; i++) {
        char *rest = skip_space(paste->lines[i]);
        rest += strspn(rest, DIGITS);
        rest += text_starts(rest, " |");
        paste->lines[i] = rest + (*rest != '\0');
    }
}

/* Lines of a patch, from the one after its @@ line. They still have their marks. */
struct hunk {
    size_t from;
    size_t to;
    bool starts_file;
};

static const char *hunk_code(const struct paste *paste, size_t index)
{
    const char *line = paste->lines[index];
    return text_skip_space(line + (*line != '\0'));
}

static bool is_list_row(const char *code)
{
    return isdigit((unsigned char)code[strspn(code, "{[( ")]);
}

static bool may_be_in_list(const char *code)
{
    return !*code || is_list_row(code) || *code == '/' || text_starts(code, "# ");
}

/* A list that the hunk shows in part must not pass for a short one. It is dropped if unchanged. */
static bool drop_part_of_list(struct paste *paste, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++) {
        if (*paste->lines[i] == ' ' || !is_list_row(hunk_code(paste, i)))
            continue;
        import_error(paste->importer, (int)i + 1,
                     "the patch shows only a part of this list" REMEDY
                     "apply the patch and give the file, or make it with 'git diff -U9999'");
        return false;
    }
    for (size_t i = from; i < to; i++)
        if (is_list_row(hunk_code(paste, i)) || i == from || i + 1 == to)
            *paste->lines[i] = '\0';
    return true;
}

static bool drop_cut_lists(struct paste *paste, struct hunk hunk)
{
    size_t head = hunk.from;
    size_t tail = hunk.to;
    bool has_rows = false;
    while (head < hunk.to && may_be_in_list(hunk_code(paste, head)))
        has_rows |= is_list_row(hunk_code(paste, head++));
    const bool is_closed = head < hunk.to && strchr("}])", *hunk_code(paste, head));
    if (has_rows && !hunk.starts_file && !drop_part_of_list(paste, hunk.from, head + is_closed))
        return false;
    while (tail > head && may_be_in_list(hunk_code(paste, tail - 1)) &&
           !strchr(paste->lines[tail - 1], ';'))
        tail--;
    const char *opener = tail > head ? hunk_code(paste, tail - 1) : NULL;
    if (!opener || !strpbrk(opener, "{[(") || strchr(opener, ';'))
        return true;
    const char last = opener[strlen(opener) - 1];
    const bool is_open = tail == hunk.to ? strchr("{[(", last) != NULL : !strchr("])", last);
    return !is_open || drop_part_of_list(paste, tail - 1, hunk.to);
}

/* Lines with a patch's marks, copied without its header. */
static bool is_bare_hunk(const struct paste *paste)
{
    size_t added = 0;
    for (size_t i = 0; i < paste->count; i++) {
        if (!strchr("+- ", *paste->lines[i]))
            return false;
        added += *paste->lines[i] == '+';
    }
    return added >= MARKED_MIN_LINES;
}

static bool is_hunk_header(const char *line)
{
    return text_starts(line, "@@ -") && strstr(line, " +");
}

static bool keep_new_side_of(struct paste *paste, struct hunk *hunk)
{
    hunk->to = hunk->from;
    while (hunk->to < paste->count && strchr("+- \\", *paste->lines[hunk->to]) &&
           !(text_starts(paste->lines[hunk->to], "--- ") && hunk->to + 1 < paste->count &&
             text_starts(paste->lines[hunk->to + 1], "+++ ")))
        hunk->to++;
    if (!drop_cut_lists(paste, *hunk))
        return false;
    for (char **line = &paste->lines[hunk->from]; line < &paste->lines[hunk->to]; line++)
        *line += **line == '+' || **line == ' ' ? 1 : strlen(*line);
    return true;
}

static bool keep_new_side(struct paste *paste)
{
    struct hunk hunk = {0};
    for (size_t i = 0; i < paste->count; i++) {
        if (!is_hunk_header(paste->lines[i]))
            continue;
        if (hunk.to == 0)
            import_note(paste->importer, (int)i + 1,
                        "this is a patch, so only the lines that it adds or keeps are read");
        const bool starts_file = strtoul(strstr(paste->lines[i], " +") + 2, NULL, 10) <= 1;
        blank_lines(paste, hunk.to, i + 1);
        hunk = (struct hunk){.from = i + 1, .starts_file = starts_file};
        if (!keep_new_side_of(paste, &hunk))
            return false;
        i = hunk.to - 1;
    }
    if (hunk.to == 0)
        return !is_bare_hunk(paste) || keep_new_side_of(paste, &hunk);
    blank_lines(paste, hunk.to, paste->count);
    return true;
}

/* Turns `'name': [` into `name = [`. False where the line is no such entry. */
static bool name_entry(char **line)
{
    char *quote = skip_space(*line);
    char *end = *quote == '\'' || *quote == '"' ? strchr(quote + 1, *quote) : NULL;
    char *colon = end ? skip_space(end + 1) : NULL;
    if (!colon || *colon != ':' || end == quote + 1 || !strchr("[(b", *skip_space(colon + 1)))
        return false;
    for (char *at = quote; at < end; at++)
        *at = isalnum((unsigned char)*at) ? *at : '_';
    *end = ' ';
    *colon = '=';
    *line = quote + !isdigit((unsigned char)quote[1]);
    return true;
}

/* Entries that were copied out of a Python dict become assignments. */
static void name_dict_entries(struct paste *paste)
{
    int depth = 0;
    for (size_t i = 0; i < paste->count; i++) {
        char **line = &paste->lines[i];
        if (depth == 0 && !is_blank(*line) && *skip_space(*line) != '#' && !name_entry(line))
            return;
        for (char *at = *line; *at && *at != '#'; at++) {
            depth += (*at == '[' || *at == '(') - (*at == ']' || *at == ')');
            if (depth == 0 && *at == ',' && at > *line && strchr("])", at[-1]))
                *at = ' ';
        }
    }
}

static const char *join_lines(const struct paste *paste)
{
    struct buffer text = {0};
    for (size_t i = 0; i < paste->count; i++)
        BUFFER_JOIN(&text, i > 0 ? "\n" : "", paste->lines[i]);
    const char *joined = arena_copy_text(&paste->importer->arena, buffer_text(&text));
    buffer_free(&text);
    return joined;
}

bool paste_unwrap(struct importer *importer, const char **with_prose)
{
    *with_prose = importer->text;
    if (importer->text_size > PASTE_MAX_BYTES)
        return true;
    struct paste paste = {.importer = importer};
    for (char *rest = arena_copy_text(&importer->arena, importer->text); rest;)
        *ARENA_PUSH(&importer->arena, paste.lines, paste.count) = strsep(&rest, "\n");
    strip_quotes(&paste);
    keep_fenced(&paste);
    strip_line_numbers(&paste);
    if (!keep_new_side(&paste))
        return false;
    name_dict_entries(&paste);
    const char *code = join_lines(&paste);
    if (!is_blank(code) && !text_equal(code, importer->text)) {
        /* What a patch removes names no chip. */
        char *prose = arena_copy_text(&importer->arena, importer->text);
        for (char *at = strstr(prose, "\n@@ -"); at && (at = strstr(at + 1, "\n-"));)
            memset(at + 1, ' ', strcspn(at + 1, "\n"));
        *with_prose = prose;
        importer->text = code;
        importer->text_size = strlen(code);
    }
    return true;
}

bool paste_has_binary_literal(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '#' || text_starts(at, "//")) {
            at = strchrnul(at, '\n') - 1;
        } else if (text_starts_fold(at, "0b") && (at == text || !isalnum((unsigned char)at[-1]))) {
            const size_t bits = strspn(at + 2, "01_");
            if (!isalnum((unsigned char)at[2 + bits]) &&
                (bits == 8 || (bits > 0 && at[2 + bits] == ',')))
                return true;
        }
    }
    return false;
}
