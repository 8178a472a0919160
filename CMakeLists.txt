cmake_minimum_required(VERSION 3.25)
project(tidewire VERSION 0.1.0 LANGUAGES C)

option(TIDEWIRE_VIEWER "Build the viewer, which needs OpenGL" ON)
option(TIDEWIRE_TESTS "Build the tests" OFF)
option(TIDEWIRE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_definitions(_GNU_SOURCE TW_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla)
if(TIDEWIRE_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
endif()

find_package(PkgConfig REQUIRED)
include(cmake/Embed.cmake)

add_subdirectory(common)
add_subdirectory(web-ui)
add_subdirectory(server)
if(TIDEWIRE_VIEWER)
    add_subdirectory(viewer)
endif()

if(TIDEWIRE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
