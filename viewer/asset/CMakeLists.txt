pkg_check_modules(IMPORTER REQUIRED IMPORTED_TARGET assimp cglm stb)

add_library(tw_wire STATIC picture.c wire.c)
target_link_libraries(tw_wire PUBLIC tw_common)
target_link_libraries(tw_render PUBLIC tw_wire)

add_executable(tidewire-importer
    importer/bitmap.c importer/gltf.c importer/main.c importer/material.c importer/model.c importer/parse.c importer/part.c
    importer/rig.c importer/sky.c importer/tile.c importer/viewer.c)
target_compile_definitions(tidewire-importer PRIVATE CGLM_ALL_UNALIGNED)
target_link_libraries(tidewire-importer PRIVATE tw_wire PkgConfig::IMPORTER)

add_library(tw_asset STATIC goods.c import.c shelf.c stock.c)
target_link_libraries(tw_asset PUBLIC tw_render Threads::Threads)
add_dependencies(tw_asset tidewire-importer)
