find_program(GLAD glad REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(EGL REQUIRED IMPORTED_TARGET egl)
pkg_check_modules(GLFW REQUIRED IMPORTED_TARGET glfw3)
pkg_check_modules(LIBWEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
    OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
    COMMAND ${GLAD} --quiet --api gl:core=4.1 --extensions= --reproducible --out-path ${glad} c
    COMMENT "Generating the OpenGL 4.1 loader"
    VERBATIM)
add_library(tw_glad STATIC ${glad}/src/gl.c)
target_include_directories(tw_glad SYSTEM PUBLIC ${glad}/include)
target_compile_options(tw_glad PRIVATE -w)

add_subdirectory(render)
add_subdirectory(asset)

add_library(tw_viewer STATIC
    app/bench.c app/easel.c app/export.c app/frame_log.c app/live.c app/offline.c app/options.c app/pacer.c
    app/governor.c app/preset.c app/progress.c app/stopwatch.c app/studio.c
    display/headless.c display/pointer.c display/window.c
    image/image.c image/output.c image/y4m.c
    link/cache.c link/courier.c link/errand.c link/fetcher.c link/link.c
    rehearsal/rehearsal.c rehearsal/repertoire.c rehearsal/understudy.c
    state/frame.c state/glide.c state/orbit.c state/replica.c state/sync.c state/touch.c)
target_link_libraries(tw_viewer
    PUBLIC tw_common tw_net
    PRIVATE tw_asset tw_render tw_glad PkgConfig::EGL PkgConfig::GLFW PkgConfig::LIBWEBSOCKETS PkgConfig::STB Threads::Threads)

add_executable(tidewire-viewer main.c)
target_link_libraries(tidewire-viewer PRIVATE tw_viewer)
