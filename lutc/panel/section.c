/* The commands that work on one panel. */
#include "lutc/panel/commands.h"

static const struct command *const panel_commands[] = {
    &panel_probe_command, &panel_load_command, &panel_read_command, &panel_vcom_command, NULL,
};

static const struct command panel_command = {
    .name = "panel",
    .summary = "Identify, try out and read one panel; nothing is permanent",
    .details = "None of these has run on silicon yet: rehearse on a virtual panel, with --device "
               "sim:FILE.",
    .examples = "lutc panel probe --device ftdi\n"
                "lutc panel load shelf.xml --device sim:try.sim\n",
    .subcommands = panel_commands,
};

static const struct command *const otp_commands[] = {
    &otp_read_command, &otp_burn_command, &otp_verify_command, &otp_procedure_command, NULL,
};

static const struct command otp_command = {
    .name = "otp",
    .summary = "Read, burn and verify one panel's OTP",
    .details = "A burn cannot be undone, and no burn sequence here has run on silicon yet. 'lutc "
               "list controllers' shows the evidence for each.",
    .examples = "lutc otp read --device ftdi --panel GDEY0213B74H -o factory.otp\n"
                "lutc otp burn shelf.xml --device sim:try.sim --accept-inferred --dry-run\n",
    .subcommands = otp_commands,
};

static const struct command *const commands[] = {&panel_command, &otp_command, NULL};

const struct section panel_section = {"Program one panel", commands};
