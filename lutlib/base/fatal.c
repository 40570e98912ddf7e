#include "lutlib/base/fatal.h"

#include <stdio.h>
#include <stdlib.h>

#include "lutlib/base/diag.h"

static _Atomic int exit_code;
static _Atomic bool is_burning;

void fatal_set_burning(bool burning)
{
    is_burning = burning;
}

void fatal_set_exit_code(int code)
{
    exit_code = code;
}

void fatal_stop(const char *message)
{
    fputs("lutc: error: ", stderr);
    fputs(message, stderr);
    fputc('\n', stderr);
    if (is_burning)
        fputs("lutc: error: a burn may have begun, and VPP may still be on; switch VPP off, and "
              "treat the panel as not verified\n",
              stderr);
    if (exit_code)
        _Exit(is_burning ? STATUS_BURN_FAILED : exit_code);
    abort();
}

void fatal_no_memory(void)
{
    fatal_stop("out of memory; close other programs, or raise the memory limit (ulimit -v)");
}
