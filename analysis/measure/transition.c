/* The spellings of a transition. */
#include <string.h>

#include "analysis/measure/readings.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* Longer words come first. */
static const struct {
    const char *word;
    enum colour colour;
} colour_words[] = {
    {"black", COLOUR_BLACK}, {"white", COLOUR_WHITE}, {"red", COLOUR_RED}, {"B", COLOUR_BLACK},
    {"K", COLOUR_BLACK},     {"W", COLOUR_WHITE},     {"R", COLOUR_RED},
};

static bool take_colour(const char **text, enum colour *colour)
{
    for (size_t i = 0; i < COUNT_OF(colour_words); i++) {
        if (text_starts_fold(*text, colour_words[i].word)) {
            *colour = colour_words[i].colour;
            *text += strlen(colour_words[i].word);
            return true;
        }
    }
    return false;
}

static const char *skip_separator(const char *text)
{
    static const char *const separators[] = {"-to-", "->", "to", ">", "\u2192", "2", "_"};
    text = text_skip_space(text);
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        if (text_starts_fold(text, separators[i]))
            return text_skip_space(text + strlen(separators[i]));
    return text_skip_space(text + number_minus_size(text));
}

/* One digit only: more may be a temperature, which must not be dropped. */
static bool is_repeat_number(const char *text)
{
    text += strspn(text, " _-.#(");
    return *text >= '0' && *text <= '9' && !*text_skip_space(text + 1 + (text[1] == ')'));
}

bool transition_parse(const char *text, struct transition *transition)
{
    text = text_skip_space(text);
    if (!take_colour(&text, &transition->from))
        return false;
    const char *rest = skip_separator(text);
    const bool separated = rest > text; /* else BW1 is a place on a chart */
    return take_colour(&rest, &transition->to) &&
           (!*text_skip_space(rest) || (separated && is_repeat_number(rest)));
}

const char *transition_name(struct transition transition)
{
    static const char *const names[COLOUR_COUNT][COLOUR_COUNT] = {
        {"B-B", "B-W", "B-R"}, {"W-B", "W-W", "W-R"}, {"R-B", "R-W", "R-R"}};
    return names[transition.from][transition.to];
}
