/* Every command, under the headings of the main help and in its order. */
#include "lutc/cli/command.h"

#define COMMANDS(...) ((const struct command *const[]){__VA_ARGS__, NULL})

/* Each is defined in the file of its name, in the folder of its heading. */
extern const struct command new_command, build_command, check_command, list_command;
extern const struct command import_command;
extern const struct command show_command, plot_command, diff_command;
extern const struct command store_add_command, store_log_command, store_get_command,
    store_tag_command, store_find_command, store_verify_command;
extern const struct command ghost_command, calibrate_command, fit_command, simulate_command;
extern const struct command balance_command, bands_command, tune_command;
extern const struct command panel_probe_command, panel_load_command, panel_read_command,
    panel_vcom_command;
extern const struct command otp_read_command, otp_burn_command, otp_verify_command,
    otp_procedure_command;
extern const struct command batch_new_command, batch_run_command, batch_report_command,
    batch_split_command, batch_merge_command;

static const struct command store_command = {
    .name = "store",
    .summary = "Keep revisions of waveforms, with their compiled images",
    .details = "The store is one SQLite file: --db, else $LUTC_DB, else lutc.db. A revision never "
               "changes. Any command takes a revision as store:NAME@REV or store:NAME@TAG.",
    .examples = "lutc store add shelf.xml -m 'Longer push in the cold'\n"
                "lutc diff store:shelf@1 store:shelf@2\n",
    .subcommands = COMMANDS(&store_add_command, &store_log_command, &store_get_command,
                            &store_tag_command, &store_find_command, &store_verify_command),
};

static const struct command panel_command = {
    .name = "panel",
    .summary = "Identify, test and read one panel; nothing is permanent",
    .details = "None of these commands has run on silicon yet. Practise on a virtual panel, with "
               "--device sim:FILE.",
    .examples = "lutc panel probe --device ftdi\n"
                "lutc panel load shelf.xml --device sim:try.sim\n",
    .subcommands = COMMANDS(&panel_probe_command, &panel_load_command, &panel_read_command,
                            &panel_vcom_command),
};

static const struct command otp_command = {
    .name = "otp",
    .summary = "Read, burn and verify one panel's OTP",
    .details = "A burn cannot be undone, and no burn sequence here has run on silicon yet. 'lutc "
               "list controllers' shows the evidence for each.",
    .examples = "lutc otp read --device ftdi --panel GDEY0213B74H -o factory.otp\n"
                "lutc otp burn shelf.xml --device sim:try.sim --accept-inferred --dry-run\n",
    .subcommands =
        COMMANDS(&otp_read_command, &otp_burn_command, &otp_verify_command, &otp_procedure_command),
};

static const struct command batch_command = {
    .name = "batch",
    .summary = "Program a lot of panels with unique IDs, and keep a ledger",
    .details = "An engineer defines a job once, and operators run it. The ledger is in the store: "
               "--db, else $LUTC_DB, else lutc.db. No burn has yet been tried on silicon.",
    .examples = "lutc batch new lot7 --panel GDEY0213B74H --accept-inferred --id-template "
                "'LOT{n:07}' --range 1..500\n"
                "lutc batch run lot7 --device sim:tray --count 10\n"
                "lutc batch report lot7\n",
    .subcommands = COMMANDS(&batch_new_command, &batch_run_command, &batch_report_command,
                            &batch_split_command, &batch_merge_command),
};

const struct section sections[] = {
    {"Write and compile", COMMANDS(&new_command, &build_command, &check_command, &list_command)},
    {"Start from a driver", COMMANDS(&import_command)},
    {"Review", COMMANDS(&show_command, &plot_command, &diff_command)},
    {"Keep versions", COMMANDS(&store_command)},
    {"Measure and model the ink",
     COMMANDS(&ghost_command, &calibrate_command, &fit_command, &simulate_command)},
    {"Tune", COMMANDS(&balance_command, &bands_command, &tune_command)},
    {"Program one panel", COMMANDS(&panel_command, &otp_command)},
    {"Run a production line", COMMANDS(&batch_command)},
    {0},
};
