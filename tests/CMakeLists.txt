# The C tests, which CTest runs. The folders beside unit/ are for Node's test runner: see scripts/test.
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/unit/CMakeLists.txt)
    add_subdirectory(unit)
endif()
if(TIDEWIRE_VIEWER)
    add_subdirectory(render)
    add_subdirectory(assets)
endif()
