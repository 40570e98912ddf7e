/* Shared libraries that only some commands need, loaded at their first use.
 *
 * After including a library's header, write for each symbol that is used:
 *
 *     #define png_sig_cmp ON_DEMAND(LIBRARY_PNG, png_sig_cmp)
 *
 * Calls then read as usual and keep their types. A symbol without such a line fails to link. */
#ifndef LUTLIB_BASE_ON_DEMAND_H
#define LUTLIB_BASE_ON_DEMAND_H

#include "lutlib/base/diag.h"

/* In the order of ON_DEMAND in the Makefile. */
enum library {
    LIBRARY_SQLITE,
    LIBRARY_NETTLE,
    LIBRARY_CSV,
    LIBRARY_PNG,
    LIBRARY_GSL,
    LIBRARY_FTDI,
    LIBRARY_COUNT,
};

/* For a caller that must outlive a missing library: false, after an error. */
bool on_demand_load(enum library library, struct diags *diags);
/* Ends the process if the library or the symbol is missing, as the system's loader would. */
NEVER_NULL void *on_demand_find(enum library library, const char *symbol);

#define ON_DEMAND(library, symbol)                                                                 \
    (*__extension__({                                                                              \
        static void *_Atomic on_demand_at;                                                         \
        if (!on_demand_at)                                                                         \
            on_demand_at = on_demand_find(library, #symbol);                                       \
        (__typeof__(&(symbol)))on_demand_at;                                                       \
    }))

#endif
