/* The wires to one panel, whatever carries them: an FTDI adapter, GPIO lines or a virtual panel.
 *
 * Calls without a result only queue. Calls that take `diags` send the queue first, as one batch.
 * When such a call fails, the rest of the queue is dropped, queued reads hold nothing of use, and
 * VPP has been switched off. The bus stays open, and the next batch tries the adapter again:
 * start that one with bus_reset(), since the chip may have been left in the middle of a command. */
#ifndef PROGRAMMER_BUS_BUS_H
#define PROGRAMMER_BUS_BUS_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lutlib/base/diag.h"

struct bus;

/* Kinds of device */

struct device_option {
    const char *name;  /* NULL ends a list */
    const char *value; /* its form in the help, such as "A|B"; NULL for a flag */
    const char *help;
};

struct device_kind {
    const char *name;
    const char *usage; /* such as "ftdi[:SERIAL]" */
    const char *summary;
    const struct device_option *options;
    const struct bus_driver *driver;
};

/* Ends with NULL. */
extern const struct device_kind *const device_kinds[];

struct adapter {
    const char *device; /* what to give to --device */
    const char *description;
};

/* Starts as {0}; release with arena_free(&list.arena). */
struct adapter_list {
    struct adapter *items;
    size_t count;
    struct arena arena;
};

/* What is attached to this machine. It drives no pin. Trouble is a warning. */
void adapters_find(struct adapter_list *list, struct diags *diags);

/* Opening */

struct bus_config {
    const char *device;     /* as given to --device */
    const char *chip;       /* the controller's own name: what a new virtual panel is. Or NULL */
    const char *trace_path; /* or NULL; "-" is standard output */
    const char *vcd_path;   /* likewise */
    /* Set by a signal handler; or NULL. Batches and waits then fail with STATUS_DEVICE, except that
     * a wait with VPP on runs to its end, so that a burn is not cut short. */
    const volatile sig_atomic_t *cancel;
    /* For the line: sim:DIR is a tray, empty until bus_next_panel(). A path that does not exist is
     * made a folder, unless it ends in .sim. */
    bool allow_tray;
};

/* STATUS_USAGE for a bad device string or file, STATUS_DEVICE for adapter trouble. VPP is off. */
enum status bus_open(const struct bus_config *config, struct bus **bus, struct diags *diags);
/* Drops the queue, switches VPP off and ends the logs. STATUS_DEVICE where VPP may still be on,
 * STATUS_USAGE where a log could not be written. Closing NULL is harmless. */
enum status bus_close(struct bus *bus, struct diags *diags);

/* For people and the ledger: "ftdi:FT4ZX1 (FT232H, channel A)", "sim:tray/000007.sim". Valid until
 * the next panel. */
const char *bus_identity(const struct bus *bus);
bool bus_is_virtual(const struct bus *bus);
/* Whether a pin switches VPP. Where none does, bus_vpp(true) fails: ask before planning a burn. */
bool bus_has_vpp(const struct bus *bus);
/* After a failure: the adapter itself does not answer, so another panel would not help. */
bool bus_is_lost(const struct bus *bus);
/* The latest wait timed out, or was to time BUSY and never saw it. */
bool bus_busy_failed(const struct bus *bus);
bool bus_is_tray(const struct bus *bus);
/* A tray puts a fresh virtual panel in the socket. On other buses this does nothing. */
enum status bus_next_panel(struct bus *bus, struct diags *diags);

/* Talking */

struct bus_protocol {
    unsigned read_hz;      /* the fastest that the chip can be read */
    bool select_each_byte; /* raise CS# after every byte, rather than after the last */
};

/* For what is queued from now on. A bus opens with 1 MHz and CS# held, which any chip can take. */
void bus_set_protocol(struct bus *bus, struct bus_protocol protocol);
/* A command and its data, which is copied. */
void bus_write(struct bus *bus, uint8_t command, const uint8_t *data, size_t size);
/* A command and `size` bytes of answer, any dummy byte included. `answer` is filled when the queue
 * is sent, and must live until then. */
void bus_read(struct bus *bus, uint8_t command, uint8_t *answer, size_t size);
/* The answer to the last command, for one that is read only after a wait. */
void bus_read_more(struct bus *bus, uint8_t *answer, size_t size);
/* The level of the BUSY pin at this point of the queue. */
void bus_sample_busy(struct bus *bus, bool *high);
/* RES# low for 2 ms, then high for 10 ms. Two round trips. */
void bus_reset(struct bus *bus);
/* At least this long. One round trip. */
void bus_delay(struct bus *bus, unsigned microseconds);
/* One round trip, or at most one for each 512 bytes read. An empty queue costs nothing. */
enum status bus_flush(struct bus *bus, struct diags *diags);

/* After a command, a wait gives BUSY 10 ms to begin. This sets another time for the last one. */
void bus_set_onset(struct bus *bus, double onset_ms);

struct busy_time {
    double ms;      /* from the end of the queue until BUSY ended; 0 if it never began */
    bool seen;      /* BUSY began in time */
    bool timed_out; /* tells a stuck BUSY from other failures */
};

/* Sends the queue with the first poll, and polls until BUSY has left `busy_high`. `time` may be
 * NULL. A timeout is STATUS_DEVICE, with a message that names `activity`, such as "the refresh". */
enum status bus_wait(struct bus *bus, bool busy_high, double timeout_ms, const char *activity,
                     struct busy_time *time, struct diags *diags);

/* Sends the queue, switches VPP and reads the enable pin back, in one round trip. The caller waits
 * for it to settle. Switching off is never cancelled, and uses every means that the adapter has. */
enum status bus_vpp(struct bus *bus, bool on, struct diags *diags);

/* Milliseconds since opening, on the bus's own clock: a virtual panel's is virtual. */
double bus_clock_ms(const struct bus *bus);
/* Whether the cancel flag is set. */
bool bus_cancelled(const struct bus *bus);
/* While held, the flag stops nothing: for finding out what an interrupted burn did. */
void bus_hold_cancel(struct bus *bus, bool hold);

#endif
