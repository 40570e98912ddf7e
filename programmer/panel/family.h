/* What differs between the controller families when talking to a panel: one table. */
#ifndef PROGRAMMER_PANEL_FAMILY_H
#define PROGRAMMER_PANEL_FAMILY_H

#include "lutlib/otp/image.h"
#include "programmer/panel/frame.h"
#include "programmer/panel/panel.h"

#define USER_ID_MAX_BYTES 16

/* For a step that a working chip ends within about a tenth of a second. */
#define SHORT_TIMEOUT_MS 2000

/* OTP outside the waveform area, which has commands of its own. */
struct cells {
    uint8_t options[OTP_OPTIONS_BYTES];
    uint8_t user_id[USER_ID_MAX_BYTES];
    uint8_t vcom_code;
};

/* Two reads of them, as the chip gives them. */
struct cell_answers {
    uint8_t options[2][OTP_OPTIONS_BYTES + 1];
    uint8_t user_id[2][USER_ID_MAX_BYTES];
};

/* A command that changes OTP. */
struct burn_command {
    uint8_t address;
    enum otp_operation operation;  /* OTP_OPERATION_COUNT where it is never to be sent */
    const char *burns;             /* NULL ends a list */
    const struct controller *only; /* NULL where the whole family has it */
};

/* How the chip is set up for a refresh or a VCOM measurement. */
struct setup {
    enum kind kind;
    struct load_sequence sequence;
    struct resolution size;
    double temperature_c; /* chooses the factory's voltages, where the sequence lacks any */
    const struct profile *profile; /* or NULL */
    bool ping_pong;
};

/* One refresh. */
struct update {
    struct setup setup;
    const struct frame *from;
    const struct frame *to;
    unsigned ram_x_offset_bytes;
    double timeout_ms;
};

/* What a temperature register can hold. A range excludes its lower bound, so the lowest code is in
 * none. */
enum {
    PER_DEGREE = 16,
    COLDEST_SIXTEENTHS = -2047,
    WARMEST_SIXTEENTHS = 2047,
};
/* The nearest of those at or above the temperature, which keeps it in the same band. */
int panel_sixteenths(double temperature_c);

/* The waveform that the chip picks from its OTP for one temperature. */
struct chosen_waveform {
    bool answers; /* false for a chip that does not give its table back */
    bool found;
    struct image image;
};

/* What a procedure sends to reach a chip's RAM. */
enum ram_step {
    RAM_SET_UP, /* before the clock is switched on */
    RAM_WINDOW, /* all of it, row by row */
    RAM_REWIND,
    RAM_STEP_COUNT,
};

struct panel_family {
    const struct family *commands;
    struct bus_protocol protocol;
    bool busy_high;
    uint8_t status_address; /* harmless on every family */
    const struct burn_command *burn_commands;
    uint8_t internal_vpp_address; /* 0 where VPP can only come from outside */
    uint8_t ram_read_address; /* 0 unless OTP is read through RAM, so that stale RAM could pass for
                                 it */
    struct {
        uint8_t address;
        unsigned pause_ms; /* that must follow; 0 where there is no such command */
    } soft_reset;

    bool (*is_status)(uint8_t answer);
    /* Resets the chip, and waits until it takes commands. */
    enum status (*wake)(const struct panel *, struct diags *);
    /* Straight after a reset: proves the BUSY wire, without any read. */
    enum status (*prove_busy)(const struct panel *, struct diags *);
    /* Likewise, and proves reads too. That may already show another chip, unless it is assumed. */
    enum status (*prove_reads)(struct panel *, struct diags *);
    /* Once reads are proved: tests for this very controller, and lists its rivals. */
    enum status (*test_chip)(struct panel *, struct diags *);
    /* The rest need a chip that is awake. */
    enum status (*read_temperature)(const struct panel *, double *, struct diags *);
    enum status (*sense_vcom)(const struct panel *, const struct setup *, uint8_t *,
                              struct diags *);
    /* Powers up, refreshes and powers down. */
    enum status (*update)(const struct panel *, const struct update *, struct busy_time *,
                          struct diags *);
    /* The rest are NULL for a family that lacks them. The cells are asked for in the queue, so that
     * they cost no round trip, and are taken once that has been sent. */
    void (*ask_cells)(const struct panel *, struct cell_answers *);
    enum status (*take_cells)(const struct cell_answers *, struct cells *, struct diags *);
    void (*ram_writes)(const struct controller *, enum ram_step, struct image *);
    enum status (*read_chosen)(const struct panel *, bool mode_2, int sixteenths_c,
                               struct chosen_waveform *, struct diags *);
};

/* One for each family; the build lists them. Ends with NULL. */
extern const struct panel_family *const panel_families[];

const struct panel_family *panel_family(const struct controller *controller);
/* For a band of the waveform. With all three NULL, the chip keeps its own table and voltages. */
void panel_make_setup(const struct controller *controller, const struct waveform *waveform,
                      const struct mode *mode, const struct band *band, struct resolution size,
                      double temperature_c, struct setup *setup);
/* NULL for a command that burns nothing. */
const struct burn_command *panel_burn_command(const struct controller *controller, uint8_t address);

/* Queues a command with the bytes that follow. */
#define PANEL_SEND(panel, address, ...)                                                            \
    bus_write((panel)->bus, (address), (const uint8_t[]){__VA_ARGS__},                             \
              sizeof((const uint8_t[]){__VA_ARGS__}))
/* Queues a command, and the pause that the datasheet asks for after it. */
void panel_command(const struct panel *panel, uint8_t address, const uint8_t *data, size_t size);
/* Queues every register, in order. */
void panel_send_image(const struct panel *panel, const struct image *image);
enum status panel_wait(const struct panel *panel, double timeout_ms, const char *activity,
                       struct diags *diags);
/* For an activity that is too long to miss: STATUS_DEVICE where BUSY never began. */
enum status panel_wait_long(const struct panel *panel, double timeout_ms, const char *activity,
                            struct diags *diags);
/* Sends the queue, and asks for the status: what a dead chip reads as could pass for an answer. */
enum status panel_check_still_there(const struct panel *panel, struct diags *diags);
/* For an answer that the expected chip need not give, and that may float: whether most of the
 * `answers`, which lie `stride` bytes apart, have the mark. */
#define MARK_READS 8
bool panel_has_mark(const uint8_t *answers, size_t stride, struct chip_mark mark);
void panel_add_rival(struct panel *panel, const struct controller *rival);
/* Gives `status`. After a failure it first resets the chip, which takes its rails down. */
enum status panel_leave_safe(const struct panel *panel, enum status status);
/* STATUS_DEVICE, with what to check, for two reads of `what` that differ. */
enum status panel_unsteady(const char *what, struct diags *diags);
/* STATUS_DEVICE, with what to check, for a long activity during which BUSY never began. */
enum status panel_never_busy(const char *activity, struct diags *diags);

#endif
