/* Lists of edits. */
#include "analysis/diff/edit.h"

#include <math.h>

const char *edit_type_name(enum edit_type type)
{
    static const char *const names[EDIT_TYPE_COUNT] = {
        [EDIT_CONTROLLER] = "controller",
        [EDIT_OTP] = "otp",
        [EDIT_MODE] = "mode",
        [EDIT_BAND] = "band",
        [EDIT_VOLTAGE] = "voltage",
        [EDIT_SETTING] = "setting",
        [EDIT_REGISTER] = "register",
        [EDIT_PARAM] = "param",
        [EDIT_RATE] = "rate",
        [EDIT_REPEAT] = "repeat",
        [EDIT_LENGTH] = "length",
        [EDIT_LEVEL] = "level",
        [EDIT_XON] = "xon",
        [EDIT_INSERT] = "insert",
        [EDIT_REMOVE] = "remove",
    };
    return names[type];
}

struct edit *edits_add(struct arena *arena, struct edits *edits, enum edit_type type,
                       const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    struct edit *edit = ARENA_PUSH(arena, edits->items, edits->count);
    *edit = (struct edit){.type = type,
                          .text = arena_copy_text(arena, buffer_text(&text)),
                          .values = {NAN, NAN},
                          .weight = 1};
    buffer_free(&text);
    return edit;
}

void edit_set_values(struct edit *edit, double before, double after)
{
    edit->values[BEFORE] = before;
    edit->values[AFTER] = after;
}
