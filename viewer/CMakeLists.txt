find_program(GLAD glad REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(EGL REQUIRED IMPORTED_TARGET egl)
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

add_executable(tidewire-viewer
    main.c
    app/bench.c app/frame.c app/offline.c app/options.c app/preset.c
    display/headless.c
    image/image.c image/output.c)
target_link_libraries(tidewire-viewer PRIVATE tw_common tw_render tw_glad PkgConfig::EGL PkgConfig::STB Threads::Threads)
