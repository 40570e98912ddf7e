/* An open bus for a test, on a virtual panel or a fake adapter, and a shorthand for talking to it.
 */
#ifndef TESTS_BUS_RIG_H
#define TESTS_BUS_RIG_H

#include "lutlib/base/json_writer.h"
#include "programmer/bus/bus.h"
#include "programmer/sim/part.h"
#include "tests/support/support.h"

struct rig {
    struct bus *bus;
    struct bus_config config;
    struct diags diags;
    struct busy_time waited; /* in the last wait */
    bool busy_high;
};

extern struct rig rig;

/* Wires panel.sim to both fake adapters. `options` are a virtual panel's, each after a comma. */
void rig_plug_in(const char *chip, const char *options);
enum status rig_try_open(const char *device);
void rig_open(const char *device);
/* Opens panel.sim directly, closing any bus that is open. */
void rig_open_virtual(const char *chip, const char *options);
void rig_close(void);

/* Runs words such as "reset 22:80 20 wait 2E<10 <1 vpp-on 10ms vpp-off". Gives the hex of each
 * read, with spaces between; or, after a failure, the messages. Valid until the next call. */
const char *talk(const char *script);
#define ASSERT_TALK(script, answer) ck_assert_str_eq(talk(script), answer)
#define ASSERT_REFUSED(script, reason)                                                             \
    do {                                                                                           \
        const char *said = talk(script);                                                           \
        ASSERT_CONTAINS(said, "error: ");                                                          \
        ASSERT_CONTAINS(said, reason);                                                             \
    } while (0)

/* What panel.sim holds on disk. */
const struct sim_part *rig_part(void);
const char *rig_file_text(const char *name);
/* Of the fake's report, once the bus is closed. */
double rig_reported(const char *key);
void rig_assert_clean_wire(void);
void rig_set_number(const char *variable, long number);

#endif
