/* What --help prints. */
#pragma once

#include "cli/line/commands.h"

/* The help for the command or group that the line names, or else for the whole program. */
void tw_help_print(const tw_line *line);
