# Writes OUTPUT: a C++ function named FUNCTION that lists the files under FOLDER with their bytes.

file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
set(rows "")
foreach(name IN LISTS names)
  file(READ ${FOLDER}/${name} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND rows "        {\"${name}\", \"${escaped}\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"shared/core/embedded.hpp\"
namespace footfall {
std::span<const EmbeddedFile> ${FUNCTION}() {
    using namespace std::literals;
    static constexpr EmbeddedFile files[] = {
${rows}    };
    return files;
}
}
")
