#include "lutlib/base/fatal.h"

#include <stdio.h>
#include <stdlib.h>

static _Atomic int exit_code;

void fatal_set_exit_code(int code)
{
    exit_code = code;
}

void fatal_stop(const char *message)
{
    fputs("lutc: error: ", stderr);
    fputs(message, stderr);
    fputc('\n', stderr);
    if (exit_code)
        _Exit(exit_code);
    abort();
}

void fatal_no_memory(void)
{
    fatal_stop("out of memory; close other programs, or raise the memory limit (ulimit -v)");
}
