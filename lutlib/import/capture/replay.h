/* Follows the commands on a wire, and keeps each waveform that was in force at a refresh. */
#ifndef LUTLIB_IMPORT_CAPTURE_REPLAY_H
#define LUTLIB_IMPORT_CAPTURE_REPLAY_H

#include "lutlib/import/importer.h"

/* Of a longer write, such as a picture, only the size counts. */
#define REPLAY_KEPT_BYTES 256
#define REPLAY_MAX_WAVEFORMS 256

struct replay;

/* Whether the command, without data, starts a refresh in either family. */
bool replay_is_refresh(uint8_t address);

/* Lives in the importer's arena. */
struct replay *replay_start(struct importer *importer);
/* The data is copied, up to REPLAY_KEPT_BYTES. */
void replay_write(struct replay *replay, struct reg_write write);
/* The reset pin was pulsed. */
void replay_reset(struct replay *replay);
/* Adds a set to the importer for each distinct waveform, or says why there is none. */
enum status replay_finish(struct replay *replay);

#endif
