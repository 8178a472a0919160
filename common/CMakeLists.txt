pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

add_library(tw_common STATIC
    base/buffer.c base/bundle.c base/clock.c base/error.c base/file.c base/json.c base/log.c base/memory.c base/text.c
    show/change.c show/look.c show/param.c show/schema.c show/show.c show/show_json.c show/track.c show/value.c
    show/asset_list.c show/ripples.c show/travel.c
    wall/view.c wall/wall.c wall/wall_json.c)
target_include_directories(tw_common PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(tw_common PUBLIC PkgConfig::CJSON m)

file(GLOB looks CONFIGURE_DEPENDS looks/*.json)
tw_embed(tw_common tw_look_files ${CMAKE_CURRENT_SOURCE_DIR}/looks ${looks})
