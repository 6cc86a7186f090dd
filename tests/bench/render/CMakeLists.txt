if(NOT FOOTFALL_VIEWER)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(render_bench ${sources})
target_compile_options(render_bench PRIVATE ${FOOTFALL_WARNINGS})
footfall_use_precompiled(render_bench product_headers)
target_link_libraries(render_bench PRIVATE footfall::render footfall::content footfall::import footfall::scenario
                                           footfall::proto)
set_target_properties(render_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
