/* The command set of Solomon Systech's controllers. */
#ifndef LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H
#define LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H

#include "lutlib/controllers/drivers.h"
#include "lutlib/controllers/layouts/layouts.h"

extern const struct family solomon_family;

#endif
