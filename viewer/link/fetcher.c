#include "viewer/link/fetcher.h"

#include "common/base/memory.h"
#include "viewer/link/cache.h"
#include "viewer/link/errand.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Kept of what the server no longer lists, for when an earlier show comes back. */
static const uint64_t spare_cache_size = UINT64_C(1) << 30;

typedef struct item {
    char *path;
    bool here;
    bool tried;       /* In the errand's present round. */
    tw_error problem; /* The message is empty unless the last try failed. */
} item;

struct tw_fetcher {
    tw_shelf *shelf;
    char *folder;
    tw_errand *errand;
    pthread_mutex_t lock; /* Guards the rest. */
    tw_asset_list list;
    item *items; /* One for each of the list. */
};

static tw_asset_list copy_of(const tw_asset_list *list) {
    const tw_asset_list copy = {.count = list->count, .of = tw_memory_allocate(list->count + 1, sizeof *list->of)};
    for (size_t i = 0; i < list->count; i++)
        copy.of[i] = list->of[i];
    return copy;
}

static void clear(tw_fetcher *fetcher) {
    for (size_t i = 0; i < fetcher->list.count; i++)
        free(fetcher->items[i].path);
    free(fetcher->items);
    tw_asset_list_clear(&fetcher->list);
}

static void tell_shelf(const tw_fetcher *fetcher) {
    tw_shelf_file *files = tw_memory_allocate(fetcher->list.count + 1, sizeof *files);
    for (size_t i = 0; i < fetcher->list.count; i++) {
        const item *each = &fetcher->items[i];
        files[i] = (tw_shelf_file){
            .name = fetcher->list.of[i].name,
            .path = each->here ? each->path : NULL,
            .problem = each->problem.message[0] ? each->problem.message : NULL,
        };
    }
    tw_shelf_stock(fetcher->shelf, files, fetcher->list.count);
    free(files);
}

/* False if the list no longer has this content under this name. */
static bool find(const tw_fetcher *fetcher, const tw_asset_info *asset, size_t *index) {
    const tw_asset_info *listed = tw_asset_list_find(&fetcher->list, asset->name);
    if (!listed || strcmp(listed->sha256, asset->sha256) != 0)
        return false;
    *index = (size_t)(listed - fetcher->list.of);
    return true;
}

/* The smallest comes first, so that nothing waits long for a file that it may not need. */
static bool pick_next(tw_fetcher *fetcher, tw_asset_info *next) {
    bool found = false;
    pthread_mutex_lock(&fetcher->lock);
    for (size_t i = 0; i < fetcher->list.count; i++) {
        if (!fetcher->items[i].here && !fetcher->items[i].tried && (!found || fetcher->list.of[i].size < next->size)) {
            *next = fetcher->list.of[i];
            found = true;
        }
    }
    pthread_mutex_unlock(&fetcher->lock);
    return found;
}

static bool obtain(const tw_fetcher *fetcher, tw_errand *errand, const tw_asset_info *asset, tw_error *error) {
    if (tw_cache_holds(fetcher->folder, asset))
        return true;
    tw_buffer bytes = {0};
    const bool ok = (tw_errand_get(errand, "assets", asset->name, &bytes, error) ||
                     tw_error_prefix(error, "cannot fetch it from the server")) &&
                    tw_cache_store(fetcher->folder, asset, &bytes, error);
    tw_buffer_clear(&bytes);
    return ok;
}

/* `problem` is NULL if it is here. */
static void note_outcome(tw_fetcher *fetcher, const tw_asset_info *asset, const tw_error *problem) {
    pthread_mutex_lock(&fetcher->lock);
    size_t index;
    if (find(fetcher, asset, &index)) {
        item *outcome = &fetcher->items[index];
        *outcome = (item){.path = outcome->path, .here = !problem, .tried = true};
        if (problem)
            outcome->problem = *problem;
        tell_shelf(fetcher);
    }
    pthread_mutex_unlock(&fetcher->lock);
}

static bool fetch_missing(tw_errand *errand, void *user) {
    tw_fetcher *fetcher = user;
    pthread_mutex_lock(&fetcher->lock);
    for (size_t i = 0; i < fetcher->list.count; i++)
        fetcher->items[i].tried = false;
    tw_asset_list needed = copy_of(&fetcher->list);
    pthread_mutex_unlock(&fetcher->lock);
    if (needed.count > 0)
        tw_cache_trim(fetcher->folder, &needed, spare_cache_size);
    tw_asset_list_clear(&needed);

    bool complete = true;
    tw_asset_info asset;
    while (!tw_errand_is_stopping(errand) && pick_next(fetcher, &asset)) {
        tw_error problem;
        const bool ok = obtain(fetcher, errand, &asset, &problem);
        note_outcome(fetcher, &asset, ok ? NULL : &problem);
        complete &= ok;
    }
    return complete;
}

tw_fetcher *tw_fetcher_create(const tw_address *server, tw_shelf *shelf, tw_error *error) {
    tw_fetcher *fetcher = tw_memory_allocate(1, sizeof *fetcher);
    fetcher->shelf = shelf;
    fetcher->folder = tw_cache_place(NULL, "assets");
    pthread_mutex_init(&fetcher->lock, NULL);
    fetcher->errand = tw_errand_create(server, fetch_missing, fetcher, error);
    if (fetcher->errand)
        return fetcher;
    tw_fetcher_destroy(fetcher);
    return NULL;
}

void tw_fetcher_destroy(tw_fetcher *fetcher) {
    if (!fetcher)
        return;
    tw_errand_destroy(fetcher->errand);
    clear(fetcher);
    pthread_mutex_destroy(&fetcher->lock);
    free(fetcher->folder);
    free(fetcher);
}

void tw_fetcher_follow(tw_fetcher *fetcher, const tw_asset_list *list) {
    item *items = tw_memory_allocate(list->count + 1, sizeof *items);
    pthread_mutex_lock(&fetcher->lock);
    for (size_t i = 0; i < list->count; i++) {
        size_t former;
        items[i].path = tw_cache_path(fetcher->folder, &list->of[i]);
        items[i].here = find(fetcher, &list->of[i], &former) && fetcher->items[former].here &&
                        access(items[i].path, R_OK) == 0; /* Anyone may empty a cache. */
    }
    clear(fetcher);
    fetcher->list = copy_of(list);
    fetcher->items = items;
    tell_shelf(fetcher);
    pthread_mutex_unlock(&fetcher->lock);
    tw_errand_nudge(fetcher->errand);
}
