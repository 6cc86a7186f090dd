find_package(GTest REQUIRED)
include(GoogleTest)

footfall_precompile(test_headers <gmock/gmock.h> <gtest/gtest.h>)
target_link_libraries(test_headers PRIVATE GTest::gmock)
target_compile_options(test_headers PRIVATE -O0)

add_subdirectory(support)
footfall_add_folders(shared)
footfall_add_folders(server)
footfall_add_folders(bench)
if(FOOTFALL_VIEWER)
  footfall_add_folders(viewer)
endif()
