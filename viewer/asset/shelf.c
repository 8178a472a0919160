#include "viewer/asset/shelf.h"

#include "common/base/log.h"
#include "common/base/memory.h"
#include "viewer/asset/import.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    NICENESS = 5,  /* Frames come first. */
    LIMIT_S = 300, /* Leaves an importer that gets a fifth of a busy processor all of its own time. */
};

/* Each slot has a thread, so a slow file holds up no other. Goods go from `fresh` to `standing` to `former` to
 * `retired`, which leaves both making and freeing them to that thread. */
typedef struct bay {
    tw_shelf *shelf;
    tw_asset_slot slot;
    pthread_t thread;
    tw_shelf_status status;
    bool due;             /* The order or its files have changed since the last import began. */
    atomic_bool given_up; /* The import under way is not wanted any more. */
    tw_stock found;       /* What the last import's result rests on. */
    bool has_fresh;
    tw_goods fresh, standing, former, retired;
    uint64_t serial; /* Of what stands. */
} bay;

struct tw_shelf {
    char *program;
    size_t thread_count;
    pthread_mutex_t lock; /* Guards the rest, and the bays. Never held while a file is read or goods are freed. */
    pthread_cond_t news;
    tw_stock stock;
    bay bays[TW_ASSET_SLOT_COUNT];
    uint64_t last_serial;
    bool stopping;
};

tw_param_id tw_shelf_param(tw_asset_slot slot) {
    static const tw_param_id params[TW_ASSET_SLOT_COUNT] = {
        [TW_ASSET_SCENERY] = TW_PARAM_SCENE_MODEL,
        [TW_ASSET_OBJECT] = TW_PARAM_OBJECT_MODEL,
        [TW_ASSET_SKY] = TW_PARAM_SKY_IMAGE,
        [TW_ASSET_DETAIL] = TW_PARAM_DETAIL_MAP,
        [TW_ASSET_DISTORTION] = TW_PARAM_DISTORTION_MAP,
        [TW_ASSET_FOAM] = TW_PARAM_FOAM_MAP,
    };
    return params[slot];
}

tw_shelf_order tw_shelf_order_of(const tw_values *values) {
    tw_shelf_order order;
    for (tw_asset_slot slot = 0; slot < TW_ASSET_SLOT_COUNT; slot++)
        order.names[slot] = tw_values_asset(values, tw_shelf_param(slot));
    return order;
}

static bool is_empty(const tw_goods *goods) {
    return !goods->figure && !goods->picture;
}

static void discard(tw_shelf *shelf, tw_goods *goods) {
    tw_goods unwanted = *goods;
    *goods = (tw_goods){0};
    pthread_mutex_unlock(&shelf->lock);
    tw_goods_clear(&unwanted);
    pthread_mutex_lock(&shelf->lock);
    pthread_cond_broadcast(&shelf->news);
}

static void make_due(bay *place) {
    place->due = true;
    place->given_up = true;
    place->has_fresh = false;
    place->status.state = TW_SHELF_LOADING;
    place->status.warning[0] = '\0';
    pthread_cond_broadcast(&place->shelf->news);
}

/* Lets go of the lock meanwhile. The name "" gives nothing, at once. */
static tw_import import_order(bay *place) {
    tw_shelf *shelf = place->shelf;
    const tw_shelf_status order = place->status;
    if (!order.name[0])
        return (tw_import){.status.state = TW_SHELF_READY};
    tw_stock stock = tw_stock_copy(shelf->stock.files, shelf->stock.count);
    pthread_mutex_unlock(&shelf->lock);
    const tw_import result =
        tw_import_run(&(tw_import_job){shelf->program, place->slot, order.name, &stock, LIMIT_S, &place->given_up});
    tw_stock_clear(&stock);
    pthread_mutex_lock(&shelf->lock);
    return result;
}

static void fill(bay *place) {
    tw_shelf *shelf = place->shelf;
    place->due = false;
    place->given_up = false;
    tw_stock_clear(&place->found);
    /* Until the import says what else it read, a new version of the asset itself is what breaks it off. */
    const tw_shelf_file file = tw_stock_find(&shelf->stock, place->status.name);
    tw_stock_add(&place->found, &file);

    tw_import result = import_order(place);
    tw_stock_clear(&place->found);
    place->found = result.found;
    place->fresh = result.goods;
    place->due |= !tw_stock_agrees(&shelf->stock, &place->found);
    if (place->due)
        return;
    place->status = result.status;
    place->has_fresh = result.status.state == TW_SHELF_READY;
    pthread_cond_broadcast(&shelf->news);
    if (result.status.warning[0] && !shelf->stopping) {
        pthread_mutex_unlock(&shelf->lock);
        tw_log(TW_LOG_WARNING, "%s", result.status.warning);
        pthread_mutex_lock(&shelf->lock);
    }
}

static void *work(void *argument) {
    bay *place = argument;
    tw_shelf *shelf = place->shelf;
    /* On Linux this sets one thread's priority, which its children inherit. */
    setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, 0) + NICENESS);
    pthread_mutex_lock(&shelf->lock);
    while (!shelf->stopping) {
        if (!is_empty(&place->retired))
            discard(shelf, &place->retired);
        else if (!place->has_fresh && !is_empty(&place->fresh))
            discard(shelf, &place->fresh);
        else if (place->due)
            fill(place);
        else
            pthread_cond_wait(&shelf->news, &shelf->lock);
    }
    pthread_mutex_unlock(&shelf->lock);
    return NULL;
}

tw_shelf *tw_shelf_create(tw_error *error) {
    char *program = tw_import_program(error);
    if (!program)
        return NULL;
    tw_shelf *shelf = tw_memory_allocate(1, sizeof *shelf);
    shelf->program = program;
    pthread_mutex_init(&shelf->lock, NULL);
    pthread_cond_init(&shelf->news, NULL);
    for (tw_asset_slot slot = 0; slot < TW_ASSET_SLOT_COUNT; slot++, shelf->thread_count++) {
        bay *place = &shelf->bays[slot];
        place->shelf = shelf;
        place->slot = slot;
        const int code = pthread_create(&place->thread, NULL, work, place);
        if (code != 0) {
            tw_error_set(error, TW_ERROR_SYSTEM, "cannot start a thread: %s", strerror(code));
            tw_shelf_destroy(shelf);
            return NULL;
        }
    }
    return shelf;
}

void tw_shelf_destroy(tw_shelf *shelf) {
    if (!shelf)
        return;
    pthread_mutex_lock(&shelf->lock);
    shelf->stopping = true;
    for (size_t i = 0; i < shelf->thread_count; i++)
        shelf->bays[i].given_up = true;
    pthread_cond_broadcast(&shelf->news);
    pthread_mutex_unlock(&shelf->lock);
    for (bay *place = shelf->bays; place < shelf->bays + shelf->thread_count; place++) {
        pthread_join(place->thread, NULL);
        tw_stock_clear(&place->found);
        tw_goods_clear(&place->fresh);
        tw_goods_clear(&place->standing);
        tw_goods_clear(&place->former);
        tw_goods_clear(&place->retired);
    }
    tw_stock_clear(&shelf->stock);
    pthread_cond_destroy(&shelf->news);
    pthread_mutex_destroy(&shelf->lock);
    free(shelf->program);
    free(shelf);
}

void tw_shelf_stock(tw_shelf *shelf, const tw_shelf_file *files, size_t count) {
    const tw_stock stock = tw_stock_copy(files, count);
    pthread_mutex_lock(&shelf->lock);
    tw_stock former = shelf->stock;
    shelf->stock = stock;
    for (bay *place = shelf->bays; place < shelf->bays + TW_ASSET_SLOT_COUNT; place++) {
        if (!tw_stock_agrees(&stock, &place->found))
            make_due(place);
    }
    pthread_mutex_unlock(&shelf->lock);
    tw_stock_clear(&former);
}

static void place_order(bay *place, const char *name) {
    if (strncmp(name, place->status.name, TW_NAME_SIZE - 1) == 0)
        return;
    snprintf(place->status.name, sizeof place->status.name, "%s", name);
    make_due(place);
}

static tw_asset take_from(bay *place) {
    if (place->has_fresh && is_empty(&place->former)) {
        place->former = place->standing;
        place->standing = place->fresh;
        place->fresh = (tw_goods){0};
        place->has_fresh = false;
        place->serial = is_empty(&place->standing) ? 0 : ++place->shelf->last_serial;
    }
    return (tw_asset){place->serial, place->standing.figure, place->standing.picture};
}

static bool take(tw_shelf *shelf, const tw_shelf_order *order, tw_assets *assets) {
    bool settled = true;
    for (tw_asset_slot slot = 0; slot < TW_ASSET_SLOT_COUNT; slot++) {
        bay *place = &shelf->bays[slot];
        place_order(place, order->names[slot] ? order->names[slot] : "");
        assets->of[slot] = take_from(place);
        settled &= place->status.state != TW_SHELF_LOADING && !place->has_fresh;
    }
    return settled;
}

bool tw_shelf_take(tw_shelf *shelf, const tw_shelf_order *order, tw_assets *assets) {
    pthread_mutex_lock(&shelf->lock);
    const bool settled = take(shelf, order, assets);
    pthread_mutex_unlock(&shelf->lock);
    return settled;
}

/* What finds `retired` still taken goes at a later call. */
static void release_former(tw_shelf *shelf) {
    for (bay *place = shelf->bays; place < shelf->bays + TW_ASSET_SLOT_COUNT; place++) {
        if (is_empty(&place->former) || !is_empty(&place->retired))
            continue;
        place->retired = place->former;
        place->former = (tw_goods){0};
        pthread_cond_broadcast(&shelf->news);
    }
}

void tw_shelf_release_former(tw_shelf *shelf) {
    pthread_mutex_lock(&shelf->lock);
    release_former(shelf);
    pthread_mutex_unlock(&shelf->lock);
}

bool tw_shelf_wait(tw_shelf *shelf, const tw_shelf_order *order, tw_assets *assets, tw_error *error) {
    pthread_mutex_lock(&shelf->lock);
    for (release_former(shelf); !take(shelf, order, assets); release_former(shelf))
        pthread_cond_wait(&shelf->news, &shelf->lock);
    bool ok = true;
    for (tw_asset_slot slot = 0; ok && slot < TW_ASSET_SLOT_COUNT; slot++) {
        ok = shelf->bays[slot].status.state != TW_SHELF_FAILED;
        if (!ok)
            *error = shelf->bays[slot].status.error;
    }
    pthread_mutex_unlock(&shelf->lock);
    return ok;
}

tw_shelf_status tw_shelf_status_of(tw_shelf *shelf, tw_asset_slot slot) {
    pthread_mutex_lock(&shelf->lock);
    const tw_shelf_status status = shelf->bays[slot].status;
    pthread_mutex_unlock(&shelf->lock);
    return status;
}
