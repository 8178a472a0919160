/* One line an event on stderr, as "program: level: message". Safe from any thread. */
#pragma once

typedef enum tw_log_level { TW_LOG_INFO, TW_LOG_WARNING, TW_LOG_ERROR } tw_log_level;

/* Control characters are replaced, so no name can forge a line. */
void tw_log(tw_log_level level, const char *format, ...) __attribute__((format(printf, 2, 3)));
