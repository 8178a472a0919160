/* Warnings that others can cause at will: a few are logged at once, and then one now and again, so that a flood fills
 * no disk. */
#pragma once

/* Zero-initialised, it has heard none. */
typedef struct tw_complaints {
    double until_s; /* Monotonic. Each warning moves it on, and too far ahead it silences them. */
    unsigned long silenced;
} tw_complaints;

/* Logs "subject: message", at most one each `spacing_s` in the long run. */
void tw_complaints_log(tw_complaints *complaints, double spacing_s, const char *subject, const char *message);
