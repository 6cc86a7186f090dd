footfall_tests(gl footfall::gl)

add_executable(write_shaders write_shaders/main.cpp)
target_compile_options(write_shaders PRIVATE ${FOOTFALL_WARNINGS} -O0)
target_link_libraries(write_shaders PRIVATE footfall::gl)
add_test(NAME gl.every_shader_passes_glslang
         COMMAND ${PROJECT_SOURCE_DIR}/tests/viewer/validate_shaders.sh ${PROJECT_BINARY_DIR})
