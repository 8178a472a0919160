/* The table of commands. Dispatch, the checks of usage, help and completion all come from it. */
#pragma once

#include "cli/line/options.h"

#include <cjson/cJSON.h>

typedef struct tw_job tw_job;

typedef struct tw_command {
    const char *name;     /* One word or two. */
    const char *operands; /* As in a manual: "LOOK [FILE]", "[KEY]...". */
    const char *summary;
    const char *verb;
    const char *route; /* Below /api/v1. Each {} takes the next operand. */
    unsigned options;  /* Those that it takes, beyond the ones that go with every command. */
    unsigned required;
    bool (*run)(tw_job *job, tw_error *error); /* NULL if the route says it all. */
    void (*print)(const cJSON *answer);        /* For people. NULL if success needs no words. */
} tw_command;

/* Ended by a NULL name. */
extern const tw_command tw_commands[];

/* What a ROLE may be, up to a NULL. */
extern const char *const tw_command_roles[];

/* Takes the command's name off the front of the line's words. A group's name alone, or in the plural, means its first
 * command. */
const tw_command *tw_command_take(tw_line *line, tw_error *error);

/* Checks the number and form of the operands, and that the options belong. */
bool tw_command_check(const tw_command *command, const tw_line *line, tw_error *error);

/* The command's second word if `group` is its first, or else NULL. */
const char *tw_command_within(const tw_command *command, const char *group);

typedef struct tw_operand {
    char name[24]; /* Without brackets or dots. Empty if the command takes no such operand. */
    bool optional;
} tw_operand;

tw_operand tw_command_operand(const tw_command *command, int index);

bool tw_operand_is(const tw_operand *operand, const char *name);
