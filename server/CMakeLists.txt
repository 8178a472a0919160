pkg_check_modules(LIBWEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)
pkg_check_modules(OPENSSL REQUIRED IMPORTED_TARGET openssl)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)

add_library(tw_server STATIC
    api/arguments.c api/methods.c api/routes.c api/rpc.c
    core/frames.c core/hub.c core/looks.c core/viewers.c
    api/animation_methods.c api/cue_methods.c api/upload.c core/blob.c core/worker.c
    api/library_methods.c api/show_file.c
    core/history.c core/library.c core/preview.c core/record.c core/setup.c core/texts.c
    store/backups.c store/database.c store/disk.c store/live.c store/migrations.c store/moment.c store/store.c
    store/vault.c net/download.c
    cue/conductor.c cue/cues.c cue/schedule.c net/bulk.c net/exchange.c
    access/certificate.c access/complaints.c access/keeper.c access/networks.c access/origin.c access/role.c
    access/tokens.c access/whereabouts.c
    net/connections.c net/doorway.c net/gate.c net/head.c net/header.c net/metrics.c
    net/chunked.c net/http.c net/listener.c net/reply.c net/websocket.c)
target_link_libraries(tw_server PUBLIC tw_common tw_net PRIVATE PkgConfig::LIBWEBSOCKETS PkgConfig::OPENSSL)
find_package(Threads REQUIRED)
target_link_libraries(tw_server PRIVATE Threads::Threads PkgConfig::SQLITE)
tw_embed(tw_server tw_api_files ${CMAKE_CURRENT_SOURCE_DIR}/api ${CMAKE_CURRENT_SOURCE_DIR}/api/openapi.json)

add_executable(tidewire-server main.c program/folder.c program/options.c program/welcome.c)
target_link_libraries(tidewire-server PRIVATE tw_server tw_panel)

add_subdirectory(osc)
target_link_libraries(tidewire-server PRIVATE tw_osc)
