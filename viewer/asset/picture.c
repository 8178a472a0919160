#include "viewer/asset/picture.h"

#include <stdlib.h>

int tw_picture_level_count(const tw_picture *picture) {
    int count = 1;
    while (picture->width >> count || picture->height >> count)
        count++;
    return count;
}

tw_picture_level tw_picture_level_at(const tw_picture *picture, int level) {
    const size_t texel_size = picture->format == TW_PICTURE_RGBA16 ? 8 : 4;
    tw_picture_level at = {0};
    for (int i = 0; i <= level; i++) {
        at.offset += at.row_size * (size_t)at.height;
        at.width = picture->width >> i ? picture->width >> i : 1;
        at.height = picture->height >> i ? picture->height >> i : 1;
        at.row_size = texel_size * (size_t)at.width;
    }
    return at;
}

size_t tw_picture_size(const tw_picture *picture) {
    return tw_picture_level_at(picture, tw_picture_level_count(picture)).offset;
}

void tw_picture_destroy(tw_picture *picture) {
    if (picture)
        free(picture->texels);
    free(picture);
}
