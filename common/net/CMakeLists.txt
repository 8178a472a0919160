find_package(Threads REQUIRED)
pkg_check_modules(LIBWEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)

add_library(tw_net STATIC address.c client.c requester.c socket.c)
target_link_libraries(tw_net PUBLIC tw_common Threads::Threads PRIVATE PkgConfig::LIBWEBSOCKETS)
