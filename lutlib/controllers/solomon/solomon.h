/* Solomon Systech controllers with the 153-byte table. */
#ifndef LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H
#define LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H

#include "lutlib/controllers/controller.h"

#define SOLOMON_TABLE 0x32
#define SOLOMON_TABLE_BYTES 153
#define SOLOMON_GROUPS 12

extern const struct family solomon_family;
extern const struct controller ssd1680;
extern const struct controller ssd1681;

#endif
