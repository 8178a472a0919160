# The control panel, bundled by esbuild and compiled into the library tw_panel as `const tw_bundle tw_panel_files`.
set(esbuild ${PROJECT_SOURCE_DIR}/node_modules/.bin/esbuild)
if(NOT EXISTS ${esbuild})
    message(FATAL_ERROR "The panel needs its npm packages: run `npm ci` in ${PROJECT_SOURCE_DIR}, or scripts/build")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*)
set(site ${CMAKE_CURRENT_BINARY_DIR}/site)
set(files ${site}/index.html ${site}/icon.svg ${site}/panel.js ${site}/panel.css)
add_custom_command(
    OUTPUT ${files}
    COMMAND ${esbuild} src/index.html src/icon.svg panel=src/main.tsx panel=src/styles/main.css --outdir=${site}
            --bundle --minify --format=esm --target=es2022,safari16 --loader:.html=copy --loader:.svg=copy
            --log-level=warning
    DEPENDS ${sources} tsconfig.json ${PROJECT_SOURCE_DIR}/package-lock.json
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Bundling the panel"
    VERBATIM)

add_library(tw_panel STATIC)
target_link_libraries(tw_panel PUBLIC tw_common)
tw_embed(tw_panel tw_panel_files ${site} ${files})
