# The build step behind tw_embed: writes FILES to OUTPUT as C arrays.
set(arrays "")
set(rows "")
set(count 0)
foreach(file IN LISTS FILES)
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    file(RELATIVE_PATH name ${BASE_DIR} ${file})
    string(APPEND arrays "static const unsigned char file_${count}[] = {${bytes}0};\n")
    string(APPEND rows "    {\"${name}\", (const char *)file_${count}, sizeof file_${count} - 1},\n")
    math(EXPR count "${count} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"common/base/bundle.h\"\n${arrays}"
                     "static const tw_bundle_file files[] = {\n${rows}};\n"
                     "const tw_bundle ${SYMBOL} = {files, ${count}};\n")
