pkg_check_modules(LIBWEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)

add_library(tw_server STATIC
    api/arguments.c api/methods.c api/routes.c api/rpc.c
    core/frames.c core/hub.c core/looks.c core/viewers.c
    net/access.c net/chunked.c net/http.c net/listener.c net/reply.c net/websocket.c)
target_link_libraries(tw_server PUBLIC tw_common PRIVATE PkgConfig::LIBWEBSOCKETS)

add_executable(tidewire-server main.c)
target_link_libraries(tidewire-server PRIVATE tw_server tw_panel)

add_subdirectory(osc)
target_link_libraries(tidewire-server PRIVATE tw_osc)
