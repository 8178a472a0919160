pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# tw_unit_test(NAME [LIBRARY...]) builds NAME_test.c against common/ and the libraries, and registers it with CTest.
function(tw_unit_test name)
    add_executable(${name}_test ${name}_test.c)
    target_link_libraries(${name}_test PRIVATE ${ARGN} tw_common PkgConfig::CMOCKA)
    set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_test(NAME ${name} COMMAND ${name}_test)
endfunction()

foreach(name text json param value change look track show show_json wall view)
    tw_unit_test(${name})
endforeach()
tw_unit_test(access tw_server)
tw_unit_test(chunked tw_server)
