# tw_embed(TARGET SYMBOL BASE_DIR FILE...) compiles the files into TARGET as `const tw_bundle SYMBOL`, each under its
# path from BASE_DIR. See common/base/bundle.h.
function(tw_embed target symbol base_dir)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteBundle.cmake)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DSYMBOL=${symbol} -DBASE_DIR=${base_dir} "-DFILES=${ARGN}"
                -P ${script}
        DEPENDS ${ARGN} ${script}
        COMMENT "Embedding ${symbol}"
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
endfunction()
