/* What Argyll's spotread prints: "Result is XYZ: x y z, D50 Lab: L a b" among its prompts. */
#include <string.h>

#include "analysis/measure/formats/format.h"

#define RESULT_MARK "Result is XYZ:"
#define LAB_MARK "D50 Lab:"

static bool recognises(const char *text)
{
    return strstr(text, RESULT_MARK) != NULL;
}

static double take_number(struct patch_reader *reader, int line, char **text, double min,
                          double max)
{
    char *word = *text + strspn(*text, " \t");
    const size_t size = strcspn(word, " \t");
    *text = word + size + (word[size] != '\0');
    word[size - (size > 0 && word[size - 1] == ',')] = '\0';
    return patch_number(reader, line, word, min, max);
}

static void read_result(struct patch_reader *reader, struct patch *patch, char *text)
{
    const int line = patch->reading.line;
    char *lab = strstr(text, LAB_MARK);
    /* The second triple may be Yxy or LCh. */
    patch->quantity = lab ? QUANTITY_LAB : QUANTITY_XYZ;
    if (lab) {
        lab += strlen(LAB_MARK);
        patch->reading.lab.l = take_number(reader, line, &lab, 0, LIGHTNESS_MAX);
        patch->reading.lab.a = take_number(reader, line, &lab, -CHROMA_MAX, CHROMA_MAX);
        patch->reading.lab.b = take_number(reader, line, &lab, -CHROMA_MAX, CHROMA_MAX);
    } else {
        patch->xyz.x = take_number(reader, line, &text, LIGHT_MIN, LIGHT_MAX);
        patch->xyz.y = take_number(reader, line, &text, LIGHT_MIN, LIGHT_MAX);
        patch->xyz.z = take_number(reader, line, &text, LIGHT_MIN, LIGHT_MAX);
    }
}

static void read_spotread(struct patch_reader *reader)
{
    char *rest = arena_copy_text(reader->arena, reader->text);
    reader->in_percent = true;
    for (int line = 1; rest; line++) {
        char *result = strstr(strsep(&rest, "\n"), RESULT_MARK);
        if (!result)
            continue;
        struct patch *patch = patch_add(reader, line);
        if (!patch)
            return;
        read_result(reader, patch, result + strlen(RESULT_MARK));
    }
}

const struct readings_format spotread_format = {"spotread", recognises, read_spotread};
