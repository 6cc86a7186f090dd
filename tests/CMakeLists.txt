find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(support)
footfall_add_folders(shared)
footfall_add_folders(server)
if(FOOTFALL_VIEWER)
  footfall_add_folders(viewer)
endif()
