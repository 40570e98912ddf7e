#include "lutc/cli/bounds.h"

#include "lutlib/base/number.h"

bool args_number_within(const struct args *args, const char *name, const char *unit, double min,
                        double max, double *value, struct diags *diags)
{
    if (!args_number(args, name, unit, value, diags))
        return false;
    if (!args_flag(args, name) || (*value >= min && *value <= max))
        return true;
    diag_error(diags, NOWHERE, "--%s '%s' is out of range; it must be from %s to %s", name,
               args_text(args, name), number_format(min, 3).text, number_format(max, 3).text);
    return false;
}
