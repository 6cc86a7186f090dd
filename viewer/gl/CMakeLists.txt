find_package(glfw3 3.3 REQUIRED)
pkg_check_modules(EGL REQUIRED IMPORTED_TARGET egl)

# The distribution's glad belongs to the distribution's Python, which may not be the first on PATH.
find_program(FOOTFALL_GLAD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h VERBATIM
  COMMENT "Generating the OpenGL loader"
  COMMAND ${FOOTFALL_GLAD_PYTHON} -m glad --quiet --reproducible --api gl:core=4.3
          --extensions GL_EXT_texture_filter_anisotropic --out-path ${glad} c)
add_library(footfall_glad STATIC ${glad}/src/gl.c)
target_include_directories(footfall_glad SYSTEM PUBLIC ${glad}/include)

footfall_module(gl PUBLIC footfall::core footfall_glad glfw PRIVATE PkgConfig::EGL)
target_compile_definitions(footfall_gl PUBLIC GLFW_INCLUDE_NONE PRIVATE EGL_NO_X11)
footfall_embed(gl shader_files ${PROJECT_SOURCE_DIR}/shaders)
