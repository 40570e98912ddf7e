/* A job in a scratch store, and stations that are fed virtual panels by file name. */
#ifndef TESTS_BATCH_RIG_H
#define TESTS_BATCH_RIG_H

#include "programmer/batch/station.h"
#include "programmer/burn/burn.h"
#include "tests/store/disk.h"
#include "tests/support/support.h"

struct lot {
    const char *panel;
    const char *waveform; /* or NULL */
    enum vcom_source vcom;
    const char *template;
    const char *range;
};

extern const struct lot solomon_lot;   /* with a waveform and a sensed VCOM */
extern const struct lot ultrachip_lot; /* with a waveform and a given VCOM */
extern const struct lot id_only_lot;

struct rig {
    struct batch_job job;
    struct station station;
    struct arena arena;
    struct diags diags;
    struct attempt attempt; /* the latest */
    bool started;
};

void rig_make_job(const char *name, const struct lot *lot);
/* Opens the store and selects the job. The station starts with its first panel. */
void rig_open(struct rig *rig, const char *job);
void rig_close(struct rig *rig);
/* `panel` is a file's name, and any faults after commas. */
enum status rig_feed(struct rig *rig, const char *panel, const char *barcode);
/* What the panel holds now. */
void rig_read(struct rig *rig, const char *panel, struct otp_contents *held);

#endif
