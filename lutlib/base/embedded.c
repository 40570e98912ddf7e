#include "lutlib/base/embedded.h"

#include "lutlib/base/text.h"

const struct embedded_file *embedded_find(const struct embedded_file *table, const char *name)
{
    for (; table->name; table++)
        if (text_equal_fold(table->name, name))
            return table;
    return NULL;
}
