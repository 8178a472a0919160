pkg_check_modules(RENDER REQUIRED IMPORTED_TARGET cglm fontconfig stb)

add_library(tw_render STATIC
    camera.c compose.c finish.c loop.c overlay.c renderer.c sight.c sky.c stage.c swarm.c tile.c
    region.c user_maps.c
    chart.c
    ../bake/field.c ../bake/ground_maps.c ../bake/label.c ../bake/noise_map.c ../bake/tree_cards.c ../bake/water_maps.c
    ../figure/cast.c ../figure/circuit.c ../figure/figure.c ../figure/figures.c ../figure/lid.c ../figure/puppet.c
    ../figure/stock/buoy.c ../figure/stock/crate.c ../figure/stock/gull.c ../figure/stock/hull.c
    ../figure/stock/launch.c ../figure/stock/shape.c
    ../gpu/gpu.c ../gpu/pass.c ../gpu/program.c ../gpu/shader_source.c ../gpu/texture.c
    ../scene/boulders.c ../scene/forest.c ../scene/landform.c ../scene/model.c ../scene/palm.c ../scene/plate.c
    ../scene/scenery.c ../scene/shore.c ../scene/terrain.c ../scene/tube.c
    ../stir/rain.c ../stir/rings.c ../stir/stir.c ../stir/wake.c
    ../world/island.c ../world/island_land.c ../world/jetty.c ../world/lake.c ../world/lake_land.c ../world/pool.c
    ../water/fft.c ../water/foam.c ../water/lattice.c ../water/mesh.c ../water/sea_state.c
    ../water/spectrum.c ../water/spray.c ../water/surface.c ../water/waves.c)
# Without this, cglm's types need more alignment than malloc gives on a machine with AVX.
target_compile_definitions(tw_render PUBLIC CGLM_ALL_UNALIGNED)
target_link_libraries(tw_render PUBLIC tw_common tw_glad PkgConfig::RENDER)

set(shader_dir ${PROJECT_SOURCE_DIR}/shaders)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${shader_dir}/*.h ${shader_dir}/*.glsl ${shader_dir}/*.vert ${shader_dir}/*.frag)
tw_embed(tw_render tw_shader_files ${shader_dir} ${shaders})
