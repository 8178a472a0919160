#include "cli/line/commands.h"

#include "cli/line/complete.h"
#include "cli/print/reports.h"
#include "cli/run/backup.h"
#include "cli/run/files.h"
#include "cli/run/params.h"
#include "cli/run/tokens.h"
#include "cli/run/wait.h"
#include "cli/run/watch.h"
#include "common/base/text.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define WITH(option) TW_OPTION_BIT(TW_OPTION_##option)
#define FADING (WITH(FADE) | WITH(EASE) | WITH(WAIT))
#define SWING (WITH(MIN) | WITH(MAX) | WITH(PERIOD))

/* clang-format off */
const tw_command tw_commands[] = {
    {"get", "[KEY]...", "Print values: all, some, or a group such as wind",
     "GET", "/params", WITH(VIEWER), .run = tw_params_get, .print = tw_report_values},
    {"set", "KEY=VALUE...", "Set values, as one change; set - reads a change from each line of stdin",
     "PATCH", "/params", FADING | WITH(VIEWER), .run = tw_params_set},
    {"fade", "SECONDS KEY=VALUE...", "The same as set --fade SECONDS",
     "PATCH", "/params", WITH(EASE) | WITH(WAIT) | WITH(VIEWER), .run = tw_params_fade},
    {"oscillate", "KEY", "Swing a value to and fro",
     "PUT", "/params/{}/oscillator", SWING | WITH(SHAPE) | WITH(PHASE) | WITH(SEED) | FADING | WITH(VIEWER),
     .required = SWING, .run = tw_params_oscillate},
    {"release", "KEY", "Give a value that was set by hand back to its timeline",
     "POST", "/params/{}/release", .options = FADING},
    {"watch", "[KEY]...", "Print the state and then each change, as lines of JSON", .run = tw_watch_run},
    {"schema", "[KEY]...", "Describe parameters",
     "GET", "/schema", .run = tw_params_describe, .print = tw_report_schema},
    {"ripple", "X Z", "Touch the water, at a place in metres",
     "POST", "/ripples", .options = WITH(STRENGTH) | WITH(RADIUS)},
    {"undo", "", "Take back the last change, whoever made it", "POST", .route = "/undo"},
    {"redo", "", "Make it again", "POST", .route = "/redo"},
    {"history", "", "Print what undo and redo would do", "GET", "/history", .print = tw_report_fields},

    {"oscillator list", "", "List the oscillators",
     "GET", "/oscillators", WITH(VIEWER), .print = tw_report_oscillators},
    {"oscillator stop", "KEY", "Stop one", "DELETE", "/params/{}/oscillator", .options = WITH(VIEWER)},

    {"look list", "", "List the looks", "GET", "/looks", .print = tw_report_looks},
    {"look apply", "LOOK", "Apply one", "POST", "/looks/{}/apply", .options = FADING | WITH(VIEWER)},
    {"look get", "LOOK", "Print one as JSON", "GET", "/looks/{}", .print = tw_report_document},
    {"look save", "LOOK [FILE]", "Save a file, or the present values, as a look", "PUT", .route = "/looks/{}"},
    {"look rename", "LOOK TO", "Give one another name", "POST", .route = "/looks/{}/rename"},
    {"look delete", "LOOK", "Delete one", "DELETE", .route = "/looks/{}"},

    {"timeline list", "", "List the timelines", "GET", "/timelines", .print = tw_report_timelines},
    {"timeline get", "TIMELINE", "Print one as JSON", "GET", "/timelines/{}", .print = tw_report_document},
    {"timeline save", "TIMELINE FILE", "Save a JSON or CSV file as a timeline",
     "PUT", "/timelines/{}", WITH(LOOP), .run = tw_files_save_timeline},
    {"timeline delete", "TIMELINE", "Delete one", "DELETE", .route = "/timelines/{}"},
    {"timeline play", "TIMELINE", "Play one",
     "POST", "/timelines/{}/play", WITH(TIME) | WITH(LOOP) | FADING, .run = tw_wait_play_timeline},
    {"timeline pause", "TIMELINE", "Pause one", "POST", .route = "/timelines/{}/pause"},
    {"timeline stop", "TIMELINE", "Stop one", "POST", .route = "/timelines/{}/stop"},
    {"timeline seek", "TIMELINE TIME", "Move one to a time: seconds, m:ss or h:mm:ss",
     "POST", "/timelines/{}/seek", .options = FADING},
    {"timeline release", "TIMELINE", "Give it back all that was set by hand",
     "POST", "/timelines/{}/release", .options = FADING},

    {"cue list", "", "List the cues", "GET", "/cues", .print = tw_report_cues},
    {"cue get", "", "Print the cue list as JSON", "GET", "/cues", .print = tw_report_document},
    {"cue set", "FILE", "Replace the cue list", "PUT", .route = "/cues"},
    {"cue go", "", "Fire the next cue", "POST", "/cues/go", .options = WITH(FADE) | WITH(WAIT)},
    {"cue back", "", "Fire the one before", "POST", "/cues/back", .options = WITH(FADE) | WITH(WAIT)},
    {"cue jump", "CUE", "Fire one by its name or number", "POST", "/cues/jump", .options = WITH(FADE) | WITH(WAIT)},
    {"cue stop", "", "Keep the next cue from following by itself", "POST", .route = "/cues/stop"},

    {"schedule list", "", "List the times at which cues fire", "GET", "/schedule", .print = tw_report_schedule},
    {"schedule get", "", "Print the schedule as JSON", "GET", "/schedule", .print = tw_report_document},
    {"schedule set", "FILE", "Replace the schedule", "PUT", .route = "/schedule"},

    {"asset list", "", "List the models, skies and textures", "GET", "/assets", .print = tw_report_assets},
    {"asset put", "FILE [ASSET]", "Upload a file, by default under its own name",
     "PUT", "/assets/{}", .run = tw_files_put_asset},
    {"asset get", "ASSET FILE", "Download one", "GET", "/assets/{}", .run = tw_files_download},
    {"asset delete", "ASSET", "Delete one", "DELETE", .route = "/assets/{}"},

    {"wall get", "", "Print the wall as JSON", "GET", "/wall", .print = tw_report_document},
    {"wall set", "COLSxROWS|FILE", "Set up a grid of screens, or the wall in a file",
     "PUT", "/wall", WITH(BEZEL), .run = tw_files_set_wall},
    {"wall delete", "", "Do without a wall", "DELETE", .route = "/wall"},

    {"viewer list", "", "List the connected viewers", "GET", "/viewers", .print = tw_report_viewers},
    {"viewer frame", "VIEWER FILE", "Save what one draws, as .png or .jpg",
     "GET", "/viewers/{}/frame.png", WITH(WIDTH), .run = tw_files_save_frame},

    {"override list", "", "List the values that single viewers have for themselves",
     "GET", "/overrides", .print = tw_report_overrides},
    {"override clear", "VIEWER [KEY]", "Make a viewer follow the shared values again",
     "DELETE", .route = "/overrides/{}/{}"},

    {"show get", "", "Print all settings as JSON", "GET", "/show", .print = tw_report_document},
    {"show set", "FILE", "Replace them all", "PUT", "/show", .print = tw_report_missing_assets},
    {"show backup", "FOLDER", "Save the settings and the assets", "GET", "/show", .run = tw_backup_save},
    {"show restore", "FOLDER", "Put them back", "PUT", "/show", .run = tw_backup_restore},

    {"token list", "", "List the tokens, each with the panel's link", "GET", "/tokens", .print = tw_report_tokens},
    {"token get", "ROLE", "Print the control or the view token",
     "GET", "/tokens", .run = tw_tokens_fetch, .print = tw_report_token},
    {"token pair", "[ROLE]", "Print a QR code that lets a tablet in, by default to control",
     "GET", "/tokens", .run = tw_tokens_pair, .print = tw_report_link},
    {"token rotate", "ROLE", "Replace one, print the new one, and drop all who use the old",
     "POST", "/tokens/{}/rotate", .print = tw_report_token},

    {"health", "", "Ask whether the server is well", "GET", "/health", .print = tw_report_fields},
    {"clock", "", "Print the show time and the server's date", "GET", "/clock", .print = tw_report_fields},
    {"openapi", "", "Print the description of the routes", "GET", "/openapi.json", .print = tw_report_document},
    {"completion", "", "Print the script for bash's completion", .run = tw_complete_print_script},
    {0},
};
/* clang-format on */

const char *const tw_command_roles[] = {"control", "view", NULL};

const char *tw_command_within(const tw_command *command, const char *group) {
    const size_t size = strcspn(command->name, " ");
    const bool matches = command->name[size] == ' ' && strncmp(command->name, group, size) == 0 &&
                         (group[size] == '\0' || strcmp(group + size, "s") == 0);
    return matches ? command->name + size + 1 : NULL;
}

/* How many of the line's words are the command's name: 0 if it is another's. */
static int words_of(const tw_command *command, const tw_line *line) {
    const char *second = tw_command_within(command, line->words[0]);
    if (!second)
        return strcmp(command->name, line->words[0]) == 0;
    if (line->word_count == 1)
        return 1;
    return strcmp(second, line->words[1]) == 0 ? 2 : 0;
}

static void refuse_command(const tw_line *line, tw_error *error) {
    const char *second = line->word_count > 1 ? line->words[1] : "";
    char both[128];
    snprintf(both, sizeof both, "%s%s%s", line->words[0], *second ? " " : "", second);
    const char *nearest = "";
    size_t least = SIZE_MAX;
    for (const tw_command *command = tw_commands; command->name; command++) {
        const char *space = strchr(command->name, ' ');
        char known[32];
        snprintf(known, sizeof known, "%.*s", (int)strcspn(command->name, *second ? "" : " "), command->name);
        size_t distance = tw_text_distance(space ? both : line->words[0], known);
        if (space && strcmp(space + 1, line->words[0]) == 0) /* Its group was left out. */
            distance = 1;
        if (distance < least) {
            least = distance;
            nearest = command->name;
        }
    }
    tw_error_set(error, TW_ERROR_SYNTAX, "unknown command \"%s\"; the nearest is \"%s\"",
                 strchr(nearest, ' ') ? both : line->words[0], nearest);
}

const tw_command *tw_command_take(tw_line *line, tw_error *error) {
    if (line->word_count == 0) {
        tw_error_set(error, TW_ERROR_SYNTAX, "a command is needed");
        return NULL;
    }
    for (const tw_command *command = tw_commands; command->name; command++) {
        const int taken = words_of(command, line);
        if (taken > 0) {
            line->words += taken;
            line->word_count -= taken;
            return command;
        }
    }
    refuse_command(line, error);
    return NULL;
}

tw_operand tw_command_operand(const tw_command *command, int index) {
    const char *word = command->operands;
    for (; index > 0 && strchr(word, ' '); index--)
        word = strchr(word, ' ') + 1;
    tw_operand operand = {.optional = *word == '[' || index > 0};
    word += *word == '[';
    if (index == 0 || strstr(word, "..."))
        snprintf(operand.name, sizeof operand.name, "%.*s", (int)strcspn(word, "]. "), word);
    return operand;
}

bool tw_operand_is(const tw_operand *operand, const char *name) {
    return strcmp(operand->name, name) == 0;
}

/* True for a "-" that stands in place of all of a repeated operand. */
static bool is_lone_dash(const tw_command *command, const tw_line *line, int index) {
    return strcmp(line->words[index], "-") == 0 && index == line->word_count - 1 &&
           !tw_command_operand(command, index).optional;
}

static bool check_operand(const tw_command *command, const tw_line *line, int index, tw_error *error) {
    static const char *const numbers[] = {"SECONDS", "X", "Z", NULL};
    const tw_operand operand = tw_command_operand(command, index);
    const char *word = line->words[index];
    double number;
    if (tw_operand_is(&operand, ""))
        return tw_error_set(error, TW_ERROR_SYNTAX, "unexpected argument \"%.80s\"", word);
    if (tw_text_index(numbers, operand.name) >= 0 && !tw_text_to_number(word, &number))
        return tw_error_set(error, TW_ERROR_SYNTAX, "%s must be a number, but got \"%.80s\"", operand.name, word);
    if (tw_operand_is(&operand, "ROLE") && tw_text_index(tw_command_roles, word) < 0)
        return tw_error_set(error, TW_ERROR_SYNTAX, "ROLE must be control or view"); /* The word may be a token. */
    if (tw_operand_is(&operand, "KEY=VALUE") && !strchr(word, '=') && !is_lone_dash(command, line, index))
        return tw_error_set(error, TW_ERROR_SYNTAX, "expected KEY=VALUE, but got \"%.80s\"", word);
    return true;
}

bool tw_command_check(const tw_command *command, const tw_line *line, tw_error *error) {
    for (int i = 0; i < line->word_count; i++) {
        if (!check_operand(command, line, i, error))
            return false;
    }
    const tw_operand next = tw_command_operand(command, line->word_count);
    if (!next.optional && !tw_operand_is(&next, ""))
        return tw_error_set(error, TW_ERROR_SYNTAX, "%s is missing", next.name);
    for (tw_option_id id = TW_OPTION_FIRST_OF_COMMANDS; id < TW_OPTION_COUNT; id++) {
        if (line->options[id] && !(command->options & TW_OPTION_BIT(id)))
            return tw_error_set(error, TW_ERROR_SYNTAX, "%s takes no --%s", command->name, tw_options[id].name);
        if (!line->options[id] && command->required & TW_OPTION_BIT(id))
            return tw_error_set(error, TW_ERROR_SYNTAX, "--%s is missing", tw_options[id].name);
    }
    return true;
}
