/* Inside a virtual panel: the state that all chips share, and what a family's model adds. */
#ifndef PROGRAMMER_SIM_MODEL_H
#define PROGRAMMER_SIM_MODEL_H

#include "programmer/sim/panel.h"

#define SIM_UNDRIVEN (-1)        /* in place of a byte that is read */
#define SIM_PLANE_CAPACITY 81600 /* the SSD1677's 960 x 680 pixels */

/* What a chip does with one opcode. Any of the functions may be NULL. */
struct sim_command {
    uint8_t opcode;
    bool while_busy; /* the chip takes it even then */
    void (*start)(struct sim_panel *panel);
    void (*write)(struct sim_panel *panel, size_t index, uint8_t byte);
    int (*read)(struct sim_panel *panel, size_t index);
};

struct sim_model {
    bool busy_high;
    uint8_t blank;
    uint64_t shortest_reset_ns;
    size_t registers_size;
    const struct sim_command *commands; /* not those that change nothing modelled */
    size_t command_count;
    const struct sim_command *other_command; /* takes every other opcode; or NULL */
    void (*reset)(struct sim_panel *panel);
    void (*program_at_factory)(struct sim_part *part);
};

struct sim_burn {
    size_t address;
    size_t size; /* 0 where none is running */
    bool needs_vpp;
    uint8_t data[SIM_OTP_CAPACITY];
};

struct sim_panel {
    char *path;
    struct sim_options options;
    struct sim_part part;
    const struct sim_model *model; /* NULL for an empty socket */
    void *registers;               /* the model's own */
    uint8_t ram[2][SIM_PLANE_CAPACITY];
    bool planes_are_swapped; /* on a chip that writes them in turn */

    bool powered;
    bool asleep;
    bool in_reset;
    bool vpp;
    uint64_t now_ns;
    uint64_t reset_edge_ns;
    uint64_t vpp_edge_ns;
    enum sim_activity activity;
    uint64_t activity_begins_ns;
    uint64_t activity_ends_ns;

    uint8_t opcode;
    const struct sim_command *command; /* NULL where data goes nowhere */
    size_t index;                      /* of the next data byte */
    long commands_seen;
    long burns_seen;
    struct sim_burn burn;
    uint8_t stuck_mask; /* 0 until the stuck bit is chosen */

    uint64_t random;
    bool complained;
    char complaint[240];
};

PRINTF_LIKE(2) void sim_complain(struct sim_panel *panel, const char *format, ...);
/* Complains, naming the running command, unless `met`. Gives `met`. */
bool sim_require(struct sim_panel *panel, bool met, const char *need);
void sim_keep_busy(struct sim_panel *panel, enum sim_activity activity, double ms);
/* Byte `index` of an answer of `size` bytes. What follows an answer is unknown: here, nothing. */
int sim_answer(const uint8_t *bytes, size_t size, size_t index);
/* Of a group that both families have: a count, four phases of 6 bits, and a count for each pair. */
static inline int sim_seven_byte_frames(const uint8_t *group)
{
    return group[0] * (((group[1] & 0x3F) + (group[2] & 0x3F)) * group[5] +
                       ((group[3] & 0x3F) + (group[4] & 0x3F)) * group[6]);
}

uint32_t sim_random(struct sim_panel *panel);
void sim_lose_power(struct sim_panel *panel);

/* Counts it in the file: what a real chip makes of such treatment is unknown. */
void sim_record_damage(struct sim_panel *panel);
/* As sim_require(), for a burn command, which does damage where its need is not met. */
bool sim_require_for_burn(struct sim_panel *panel, bool met, const char *need);
/* The cells change as BUSY ends, or in part if the burn is cut short. */
void sim_burn_start(struct sim_panel *panel, size_t address, const uint8_t *data, size_t size,
                    bool needs_vpp);
/* Ends a running burn, if any, with the share of its work that the time allowed. */
void sim_burn_stop(struct sim_panel *panel);

#endif
