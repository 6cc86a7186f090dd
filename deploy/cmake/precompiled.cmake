# Parsing library headers is half of a build, so they are parsed once: for the product, and again for the tests, which
# are not optimised.

find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(tl-expected REQUIRED)
find_package(Protobuf REQUIRED)

set(FOOTFALL_COMMON_HEADERS
  <algorithm> <array> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory> <numeric> <optional> <set>
  <span> <string> <variant> <vector> <fmt/format.h> <tl/expected.hpp> <glm/glm.hpp> <glm/gtc/quaternion.hpp>
  <glm/gtc/type_precision.hpp> <google/protobuf/descriptor.pb.h>)

# footfall_precompile(name HEADER...) makes a target for footfall_use_precompiled.
function(footfall_precompile name)
  set(source ${PROJECT_BINARY_DIR}/precompiled.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "")
  add_library(${name} OBJECT ${source})
  target_link_libraries(${name} PRIVATE fmt::fmt glm::glm tl::expected protobuf::libprotobuf Threads::Threads)
  target_precompile_headers(${name} PRIVATE ${FOOTFALL_COMMON_HEADERS} ${ARGN})
endfunction()

function(footfall_use_precompiled target name)
  target_precompile_headers(${target} REUSE_FROM ${name})
  # The headers were read with these definitions, and serve only where the same hold.
  target_compile_definitions(${target} PRIVATE $<TARGET_PROPERTY:${name},COMPILE_DEFINITIONS>)
  target_compile_options(${target} PRIVATE -fpch-preprocess)
endfunction()

footfall_precompile(product_headers)
