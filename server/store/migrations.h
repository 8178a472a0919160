/* The database's schema, as the steps that build it. */
#pragma once

/* Step n is SQL that takes version n to version n + 1; a new database has version 0. It ends with NULL. */
extern const char *const tw_migrations[];
