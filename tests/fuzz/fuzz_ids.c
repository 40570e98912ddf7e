/* ID lists, and templates: the first line is also read as one, and the second as its range. */
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/encoding.h"
#include "programmer/batch/ids/list.h"
#include "programmer/batch/ids/template.h"

static void try_template(const struct controller *controller, char *text, struct diags *diags)
{
    const char *line = strsep(&text, "\n");
    struct id_template template;
    int64_t first = 1;
    int64_t last = 9;
    if ((text && counter_range_parse(strsep(&text, "\n"), &first, &last, diags) != STATUS_OK) ||
        template_parse(controller, line, first, last, &template, diags) != STATUS_OK)
        return;
    const struct tm day = {.tm_year = 131, .tm_mday = 5};
    const struct unit_id low = template_render(&template, first, &day, "0123456789ABCDEF");
    const struct unit_id high = template_render(&template, last, &day, "0123456789ABCDEF");
    if (!template_may_give(&template, &high) || !templates_overlap(&template, &template) ||
        id_equal(&low, &high) != (first == last))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct controller *controller = controller_find(size % 2 ? "ssd1680" : "uc8175");
    struct decoded decoded = {0};
    struct diags diags = {0};
    struct id_list list = {0};
    if (encoding_decode(data, size, NULL, &decoded) && decoded.text.size > 0) {
        if (id_list_parse(controller, "ids.csv", decoded.text.data, &list, &diags) != STATUS_OK &&
            diags.errors == 0)
            abort();
        try_template(controller, decoded.text.data, &diags);
    }
    arena_free(&list.arena);
    buffer_free(&decoded.text);
    diags_free(&diags);
    return 0;
}
