# The control panel: src/ bundled by esbuild, and static/ as it is. Both are compiled into the library tw_panel as
# `const tw_bundle tw_panel_files`.
set(esbuild ${PROJECT_SOURCE_DIR}/node_modules/.bin/esbuild)
if(NOT EXISTS ${esbuild})
    message(FATAL_ERROR "The panel needs its npm packages: run `npm ci` in ${PROJECT_SOURCE_DIR}, or scripts/build")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* static/*)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/static static/*)
set(site ${CMAKE_CURRENT_BINARY_DIR}/site)
list(APPEND files panel.js panel.css)
list(TRANSFORM files PREPEND ${site}/)
add_custom_command(
    OUTPUT ${files}
    COMMAND ${CMAKE_COMMAND} -E copy_directory static ${site}
    COMMAND ${esbuild} panel=src/main.tsx panel=src/styles/main.css --outdir=${site} --bundle --minify --format=esm
            --target=es2022,safari16 --log-level=warning
    DEPENDS ${sources} tsconfig.json ${PROJECT_SOURCE_DIR}/package-lock.json
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Bundling the panel"
    VERBATIM)

add_library(tw_panel STATIC)
target_link_libraries(tw_panel PUBLIC tw_common)
tw_embed(tw_panel tw_panel_files ${site} ${files})
