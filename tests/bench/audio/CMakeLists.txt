if(NOT FOOTFALL_VIEWER)
  return()
endif()

add_executable(audio_bench main.cpp)
target_compile_options(audio_bench PRIVATE ${FOOTFALL_WARNINGS})
footfall_use_precompiled(audio_bench product_headers)
target_link_libraries(audio_bench PRIVATE footfall::audio footfall::content)
set_target_properties(audio_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
