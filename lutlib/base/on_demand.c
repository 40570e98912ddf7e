#include "lutlib/base/on_demand.h"

#include <dlfcn.h>
#include <stdio.h>

#include "lutlib/base/fatal.h"

/* From scripts/sonames.sh: for each library, the files that linking it would have named. */
extern const char *const *const on_demand_sonames[LIBRARY_COUNT];

struct problem {
    char text[512];
};

static struct problem describe_failure(const char *before_remedy)
{
    struct problem problem;
    snprintf(problem.text, sizeof problem.text,
             "cannot load a library that this command needs (%.400s)%sinstall the library, or "
             "build lutc again",
             dlerror(), before_remedy);
    return problem;
}

/* The first file is the library. It may count on the others being there, as GSL does on BLAS. */
static void *open_library(enum library library)
{
    const char *const *sonames = on_demand_sonames[library];
    for (const char *const *other = sonames + 1; *other; other++)
        if (!dlopen(*other, RTLD_LAZY | RTLD_GLOBAL))
            return NULL;
    return dlopen(sonames[0], RTLD_LAZY);
}

bool on_demand_load(enum library library, struct diags *diags)
{
    if (open_library(library))
        return true;
    diag_error(diags, NOWHERE, "%s", describe_failure(REMEDY).text);
    return false;
}

void *on_demand_find(enum library library, const char *symbol)
{
    void *handle = open_library(library);
    void *found = handle ? dlsym(handle, symbol) : NULL;
    if (!found)
        fatal_stop(describe_failure("; ").text);
    return found;
}
