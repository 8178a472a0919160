find_package(Threads REQUIRED)
pkg_check_modules(LIBWEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)
pkg_check_modules(OPENSSL REQUIRED IMPORTED_TARGET openssl)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)

add_library(tw_server STATIC
    access/certificate.c access/complaints.c access/networks.c access/origin.c access/role.c access/tokens.c
    access/whereabouts.c
    api/animation_methods.c api/arguments.c api/call.c api/cue_methods.c api/library_methods.c api/methods.c
    api/routes.c api/rpc.c api/server_methods.c api/show_file.c api/upload.c api/value_methods.c api/viewer_methods.c
    core/blob.c core/frames.c core/history.c core/hub.c core/library.c core/looks.c core/preview.c core/record.c
    core/setup.c core/texts.c core/viewers.c core/worker.c
    cue/conductor.c cue/cues.c cue/schedule.c
    http/bulk.c http/chunked.c http/download.c http/exchange.c http/gate.c http/head.c http/header.c http/http.c
    http/metrics.c http/reply.c http/token_routes.c
    net/connections.c net/doorway.c net/listener.c net/websocket.c
    store/backups.c store/database.c store/disk.c store/live.c store/migrations.c store/moment.c store/store.c
    store/vault.c)
target_link_libraries(tw_server PUBLIC tw_common tw_net
    PRIVATE PkgConfig::LIBWEBSOCKETS PkgConfig::OPENSSL PkgConfig::SQLITE Threads::Threads)
tw_embed(tw_server tw_api_files ${CMAKE_CURRENT_SOURCE_DIR}/api ${CMAKE_CURRENT_SOURCE_DIR}/api/openapi.json)

add_subdirectory(osc)

add_executable(tidewire-server main.c program/folder.c program/options.c program/welcome.c)
target_link_libraries(tidewire-server PRIVATE tw_server tw_osc tw_panel)
