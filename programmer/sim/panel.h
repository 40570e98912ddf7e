/* A virtual panel as its connector sees it: commands, data, RES#, BUSY, VPP, and time passing.
 *
 * It is strict. What a chip would not take has no effect, and is kept as a complaint. An opcode
 * that the chip lacks is ignored in silence, and one that it has does what it does on that chip. */
#ifndef PROGRAMMER_SIM_PANEL_H
#define PROGRAMMER_SIM_PANEL_H

#include "lutlib/base/diag.h"
#include "programmer/sim/part.h"

#define NS_PER_MS UINT64_C(1000000)
#define SIM_FOREVER UINT64_MAX
#define SIM_ANY (-1)

enum sim_activity {
    SIM_NOTHING,
    SIM_CHORE, /* a reset, a measurement, a supply coming up */
    SIM_REFRESH,
    SIM_BURN,
};

struct sim_faults {
    bool no_panel;
    bool mute;               /* SDA is never driven */
    bool busy_pin_stuck;     /* at its busy level, while the chip works on */
    bool busy_pin_loose;     /* at its idle level, likewise */
    enum sim_activity hangs; /* this never ends, short of a reset */
    unsigned noise_bytes;    /* one read in about this many has a bit flipped; 0 for none */
    bool stuck_bit;          /* one cell stays blank */
    long stuck_address;      /* or SIM_ANY, for the first that a burn would change */
    bool false_burn;         /* a burn takes its time and changes nothing */
    bool no_load;            /* Solomon's 0x31 takes its time and loads nothing */
    long power_loss_command; /* counted from 1; 0 for never */
    long power_loss_burn;    /* likewise */
};

/* What a good chip may do, where its datasheet promises nothing or real parts differ. */
struct sim_quirks {
    long late_busy_ms;       /* BUSY begins this long after a command */
    long late_burn_ms;       /* and this much later still after a burn command */
    long ram_dummy_bytes;    /* before the data of Solomon's 0x27 */
    long lut_read_bytes;     /* that Solomon's 0x33 gives; SIM_ANY for all */
    long otp_dummy;          /* a byte before the UC8179's OTP data; SIM_ANY for none */
    bool floating;           /* a byte that the chip does not drive is random */
    bool unsteady_ram;       /* so is a byte outside Solomon's RAM */
    bool wrong_layout;       /* Solomon's 0x30 and 0x31 take each row of RAM backward */
    bool sensor_needs_power; /* an UltraChip reads 0 C with its supplies off */
};

struct sim_options {
    const struct sim_chip *chip; /* what a new panel is; or NULL */
    bool chip_is_demanded;       /* a file that holds another is an error */
    bool factory;                /* a blank panel is given waveforms first */
    bool early;                  /* a UC8175 of the revision that has no mark */
    bool factory_vcom;           /* a blank UC8175 is given the VCOM preset first */
    double celsius;
    int sensed_vcom_mv; /* 0 for the panel's own */
    unsigned vpp_mv;    /* of the supply; 0 for what the chip needs */
    uint64_t seed;
    struct sim_quirks quirks;
    struct sim_faults faults;
};

struct sim_panel;

/* Powers up the panel in `path`, which is made if it does not exist. */
enum status sim_panel_open(const char *path, const struct sim_options *options,
                           struct sim_panel **panel, struct diags *diags);
/* Takes the power away, which cuts a burn short. Closing NULL is harmless. */
void sim_panel_close(struct sim_panel *panel);

void sim_panel_command(struct sim_panel *panel, uint8_t opcode);
void sim_panel_write(struct sim_panel *panel, uint8_t byte);
/* CS# stays low from the last command to its data. */
void sim_panel_hold_select(struct sim_panel *panel);
/* Whether the last command is one that the chip answers, by driving SDA. */
bool sim_panel_answers(const struct sim_panel *panel);
/* 0xFF where nothing drives SDA, unless it floats. */
uint8_t sim_panel_read(struct sim_panel *panel);

void sim_panel_set_reset(struct sim_panel *panel, bool high);
void sim_panel_set_vpp(struct sim_panel *panel, bool on);
bool sim_panel_busy_pin(const struct sim_panel *panel);

void sim_panel_pass_time(struct sim_panel *panel, uint64_t nanoseconds);
/* Until BUSY next changes by itself; SIM_FOREVER if it will not. */
uint64_t sim_panel_next_change_ns(const struct sim_panel *panel);

/* The first complaint since the last call, or NULL. Valid until the panel is next used. */
const char *sim_panel_take_complaint(struct sim_panel *panel);
const struct sim_part *sim_panel_part(const struct sim_panel *panel);

#endif
