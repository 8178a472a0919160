/* The parameter table as JSON, from which clients build their controls. */
#pragma once

#include <cjson/cJSON.h>

/* {"params": [...]}, in the table's order. */
cJSON *tw_schema_to_json(void);
