#include "common/base/memory.h"

#include "common/base/log.h"

#include <stdlib.h>

void *tw_memory_require(void *memory) {
    if (!memory) {
        tw_log(TW_LOG_ERROR, "out of memory");
        abort();
    }
    return memory;
}

void *tw_memory_allocate(size_t count, size_t size) {
    return tw_memory_require(calloc(count ? count : 1, size));
}

void *tw_memory_resize(void *memory, size_t count, size_t size) {
    return tw_memory_require(reallocarray(memory, count ? count : 1, size));
}
