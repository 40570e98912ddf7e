/* Plays each path into a chip. A function that sends a table but no init follows the init that is
 * named for the same mode, and one that does not refresh is followed by a function that does. */
#include "lutlib/import/driver/tables/hearing.h"
#include "lutlib/import/driver/tables/roles.h"

#define MAX_PARTNERS 256 /* inits, or functions that refresh, of one file */
#define MAX_CHOSEN 12    /* of those, for one path */
#define SLEEP_WORDS " sleep hibernate shutdown deinit suspend "

struct player {
    struct reading *reading;
    struct hearings *hearings; /* NULL where the tables are of no interest */
    struct hearing now;
    unsigned fresh; /* the table registers that were written and not yet run */
    bool has_run;
};

struct partners {
    const struct path *paths[MAX_PARTNERS];
    size_t count;
};

static void hear(struct player *player, enum fate fate, const struct sent *at)
{
    player->now.fate = fate;
    player->now.fate_at = at;
    player->has_run |= fate == FATE_RUN;
    if (player->fresh && player->hearings)
        hearings_add(player->reading, player->hearings, &player->now);
    player->now.follows_others |= player->fresh != 0;
}

static void play_command(struct player *player, const struct sent *sent)
{
    struct chip *chip = &player->now.chip;
    const bool is_table =
        write_is_table(&sent->write, chip->family) ||
        (sent->is_open && chip->family->splits_tables && is_split_register(sent->write.address));
    const unsigned bit = is_table ? 1U << (sent->write.address - SPLIT_VCOM) : 0;
    const struct command_effect effect = chip_effect(chip, &sent->write);
    const bool goes_to_sleep =
        sent->function && name_has_word(sent->function->name->name, SLEEP_WORDS);
    if (effect.loads_otp || effect.resets || goes_to_sleep || (player->fresh & bit)) {
        hear(player, effect.loads_otp ? FATE_OTP : goes_to_sleep ? FATE_LEFT : FATE_LOST, sent);
        player->fresh = 0;
    }
    chip_obey(chip, &sent->write);
    player->fresh |= bit;
    if (effect.refreshes && player->fresh) {
        hear(player, effect.runs_from_otp ? FATE_OTP : FATE_RUN, sent);
        player->fresh = effect.runs_from_otp ? player->fresh : 0;
    }
}

/* Up to the end of the path or of an arm, which it gives. */
static const struct sent *play(struct player *player, const struct sent *at, const struct sent *end)
{
    for (; at < end && at->kind != EVENT_ELSE && at->kind != EVENT_END; at += at < end) {
        if (at->kind == EVENT_COMMAND && at->has_address) {
            play_command(player, at);
        } else if (at->kind == EVENT_RESET) {
            hear(player, FATE_LOST, at);
            player->fresh = 0;
            chip_reset(&player->now.chip);
        } else if (at->kind == EVENT_IF) {
            const struct token *branch = at->place;
            struct player other = *player;
            at = play(player, at + 1, end);
            at = at < end && at->kind == EVENT_ELSE ? play(&other, at + 1, end) : at;
            chips_join(player->reading, &player->now.chip, &other.now.chip, branch);
            player->fresh |= other.fresh;
            player->has_run |= other.has_run;
        }
    }
    return at;
}

static void play_path(struct player *player, const struct path *path)
{
    play(player, path->sents, path->sents + path->count);
}

static bool is_init(const struct path *path)
{
    return path->is_init && path->setting_count > 0 &&
           !name_has_word(path->trace->entry->name->name, SLEEP_WORDS);
}

static bool refreshes(const struct path *path)
{
    for (size_t i = 0; i < path->count && !path->family; i++) {
        if (path->sents[i].kind == EVENT_RESET && i == 0)
            break;
        if (path->sents[i].has_address && path->sents[i].write.size <= 1 &&
            replay_is_refresh(path->sents[i].write.address))
            return !is_init(path) && !name_has_word(path->trace->entry->name->name, SLEEP_WORDS);
    }
    return false;
}

/* The higher, the better one path goes with another; 0 where it is for another mode. */
static int affinity(const struct path *path, const struct path *other)
{
    const struct function *entry = path->trace->entry;
    const struct function *partner = other->trace->entry;
    const bool is_related =
        !entry->owner || !partner->owner || class_distance(entry->owner, partner->owner) >= 0;
    if ((partner == entry && (other->family || path->is_init)) || !is_related ||
        (other->family && other->family != path->family))
        return -1;
    const unsigned modes = other->own_modes;
    const int by_name = modes && !(modes & ~path->modes) ? 3 : modes & path->modes ? 2 : !modes;
    return by_name == 0 ? 0
                        : 4 * by_name + 2 * !partner->is_called + (partner->owner == entry->owner);
}

static size_t choose(const struct partners *partners, const struct path *path, int least,
                     const struct path *chosen[MAX_CHOSEN])
{
    size_t count = 0;
    for (size_t i = 0; i < partners->count; i++) {
        const int score = affinity(path, partners->paths[i]);
        count = score > least ? 0 : count;
        least = score > least ? score : least;
        if (score == least && count < MAX_CHOSEN)
            chosen[count++] = partners->paths[i];
    }
    return count;
}

static bool has_doubt(const struct chip *chip)
{
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++)
        if (chip->roles[address] >= ROLE_SETTING && chip->held[address] &&
            chip->held[address]->doubt)
            return true;
    return false;
}

/* An init may branch on the same member as the path that follows it. */
static struct chip chip_after(struct reading *reading, struct chip blank, const struct path *init,
                              const struct trace *next)
{
    struct following *following = &reading->following;
    struct player player = {reading, .now = {.chip = blank}};
    play_path(&player, init);
    const size_t count = following->count;
    if (next->fact_count > 0 && init->trace->entry != next->entry && has_doubt(&player.now.chip))
        follow_again(following, init->trace->entry, SUPPOSING_FACTS, next->facts, next->fact_count);
    if (following->count == count + 1) {
        const struct path settled = path_of(reading, &following->traces[count]);
        player.now.chip = blank;
        play_path(&player, &settled);
    }
    following->count = count;
    return player.now.chip;
}

static bool share_settings(const struct chip *a, const struct chip *b)
{
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++)
        if (a->roles[address] != ROLE_NONE && a->held[address] && b->held[address])
            return true;
    return false;
}

/* An init that repeats most of another is used in its place, and not after it. */
static bool replaces(const struct path *path, const struct chip *after_other)
{
    const unsigned least_shared = 3;
    bool is_written[CHIP_ADDRESSES] = {0};
    unsigned shared = 0;
    unsigned all = 0;
    for (const struct sent *sent = path->sents; sent && sent < path->sents + path->count; sent++)
        is_written[sent->write.address] |= sent->has_address;
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        all += after_other->held[address] &&
               !is_split_table((int)address, after_other->held[address]->size);
        shared += after_other->held[address] && is_written[address] &&
                  !is_split_table((int)address, after_other->held[address]->size);
    }
    return path->is_init && shared >= least_shared && 2 * shared > all;
}

/* Inits that write the same registers are alternatives. Others are steps, and all run. */
static void play_inits(struct player *player, const struct path *const *chosen, size_t count,
                       const struct path *path)
{
    const struct chip before = player->now.chip;
    struct chip *chip = &player->now.chip;
    for (size_t i = 0; i < count; i++) {
        const struct chip after = chip_after(player->reading, before, chosen[i], path->trace);
        const bool is_step = i > 0 && chosen[i]->trace->entry != chosen[i - 1]->trace->entry &&
                             !share_settings(chip, &after);
        for (unsigned address = 0; is_step && address < CHIP_ADDRESSES; address++)
            chip->held[address] = chip->held[address] ? chip->held[address] : after.held[address];
        if (i == 0)
            *chip = after;
        else if (!is_step)
            chips_join(player->reading, chip, &after, NULL);
        else if (chip->control < 0)
            chip->control = after.control;
        if (i == 0 || (is_step && share_settings(&after, &after)))
            player->now.init = chosen[i]->trace->entry;
    }
}

/* The init for a mode may itself follow the plain one. */
static void play_init(struct player *player, const struct partners *inits, const struct path *path)
{
    const struct path *chosen[MAX_CHOSEN];
    const struct path *plain[MAX_CHOSEN];
    const struct hearing blank = player->now;
    const size_t count = choose(inits, path, path->is_init, chosen);
    if (count > 0 && chosen[0]->own_modes) {
        struct path modeless = *chosen[0];
        modeless.modes = 0;
        play_inits(player, plain, choose(inits, &modeless, 1, plain), path);
        player->now = replaces(chosen[0], &player->now.chip) ? blank : player->now;
    }
    play_inits(player, chosen, count, path);
    player->now = replaces(path, &player->now.chip) ? blank : player->now;
}

/* Of the functions that would run the table, those that are named for its mode count. */
static void play_refresh(struct player *player, const struct partners *refreshers,
                         const struct path *path)
{
    struct partners running = {0};
    for (size_t i = 0; i < refreshers->count; i++) {
        if (affinity(path, refreshers->paths[i]) < 0)
            continue;
        struct player trial = *player;
        trial.hearings = NULL;
        trial.has_run = false;
        play_path(&trial, refreshers->paths[i]);
        running.paths[running.count] = refreshers->paths[i];
        running.count += trial.has_run;
    }
    const struct path *chosen[MAX_CHOSEN];
    const size_t count = choose(running.count > 0 ? &running : refreshers, path, 1, chosen);
    for (size_t i = 0; i < count; i++) {
        struct player after = *player;
        after.now.is_later = true;
        play_path(&after, chosen[i]);
    }
    hear(player, FATE_LEFT, NULL);
}

static void partners_add(struct partners *partners, const struct path *path)
{
    if (partners->count < MAX_PARTNERS && path->trace->supposition == SUPPOSING_NOTHING)
        partners->paths[partners->count++] = path;
}

void hear_paths(struct reading *reading, struct hearings *hearings)
{
    const size_t count = reading->following.count;
    struct path *paths = arena_new(reading->arena, count, sizeof *paths);
    struct partners inits = {0};
    struct partners refreshers = {0};
    for (size_t i = 0; i < count; i++) {
        paths[i] = path_of(reading, &reading->following.traces[i]);
        if (is_init(&paths[i]) || refreshes(&paths[i]))
            partners_add(is_init(&paths[i]) ? &inits : &refreshers, &paths[i]);
    }
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        const struct chip blank = chip_start(reading->arena, families[family]);
        for (const struct path *path = paths; path && path < paths + count; path++) {
            if (path->family != blank.family)
                continue;
            struct player player = {reading, hearings, .now = {.chip = blank, .path = path}};
            play_init(&player, &inits, path);
            play_path(&player, path);
            if (player.fresh)
                play_refresh(&player, &refreshers, path);
        }
    }
}

/* The families give the same numbers other meanings, so the one that they suit best is believed. */
static int count_suiting(const struct chip *chip)
{
    int count = 0;
    for (const struct driver_register *reg = chip->family->drivers.registers; reg->least_bytes;
         reg++) {
        const struct reg_write *write = chip->held[reg->address];
        count += write && write->size >= reg->least_bytes && write->size <= reg->most_bytes;
    }
    return count;
}

bool hear_settings(struct reading *reading, struct hearing *hearing)
{
    int best = 0;
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        const struct chip blank = chip_start(reading->arena, families[family]);
        for (size_t i = 0; i < reading->following.count; i++) {
            struct path *path = arena_new(reading->arena, 1, sizeof *path);
            *path = path_of(reading, &reading->following.traces[i]);
            struct player player = {reading,
                                    .now = {.chip = blank, .fate = FATE_LEFT, .path = path}};
            play_path(&player, path);
            const int suiting = count_suiting(&player.now.chip);
            const int score = suiting == 0 || path->family ||
                                      name_has_word(path->trace->entry->name->name, SLEEP_WORDS)
                                  ? 0
                                  : suiting + CHIP_ADDRESSES * (2 * is_init(path) + !path->modes);
            *hearing = score > best ? player.now : *hearing;
            best = score > best ? score : best;
        }
    }
    return best > 0;
}
