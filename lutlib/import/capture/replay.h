/* Follows the commands on a wire, and keeps each waveform that was in force at a refresh. */
#ifndef LUTLIB_IMPORT_CAPTURE_REPLAY_H
#define LUTLIB_IMPORT_CAPTURE_REPLAY_H

#include "lutlib/import/capture/chip.h"

#define REPLAY_MAX_WAVEFORMS 256

struct replay;

/* Lives in the importer's arena. */
struct replay *replay_start(struct importer *importer);
/* The data is copied, up to CHIP_KEPT_BYTES. */
void replay_write(struct replay *replay, struct reg_write write);
/* The reset pin was pulsed. */
void replay_reset(struct replay *replay);
/* Adds a set to the importer for each distinct waveform, or says why there is none. */
enum status replay_finish(struct replay *replay);

#endif
