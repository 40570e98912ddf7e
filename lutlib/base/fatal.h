/* The two failures that no caller can handle: no memory, and a library that will not load. */
#ifndef LUTLIB_BASE_FATAL_H
#define LUTLIB_BASE_FATAL_H

#include <stdbool.h>

/* Prints the message on standard error, allocating nothing, and ends the process. */
_Noreturn void fatal_stop(const char *message);
_Noreturn void fatal_no_memory(void);
/* Ends the process with this exit code from now on. Without one, it aborts. */
void fatal_set_exit_code(int code);
/* While a burn's result is not yet told, the message says so, and the exit code is a failed burn's.
 */
void fatal_set_burning(bool burning);

#endif
