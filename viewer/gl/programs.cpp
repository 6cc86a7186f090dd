#include "viewer/gl/programs.hpp"

#include <array>

#include "viewer/gl/shader_source.hpp"

namespace footfall::gl {
namespace {

using Log = std::array<char, 2048>;

Result<> attach(GLuint program, GLenum stage, std::string_view name, std::span<const std::string_view> options_on) {
    const ShaderSource source = TRY(assemble_shader(name, options_on));
    const char* text = source.text.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    Log log{};
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);  // It lives on while it is attached.
    if (compiled == GL_FALSE) return failure("the graphics driver cannot compile {}: {}", name, log.data());
    return {};
}

Result<> link(GLuint program, std::string_view vertex, std::string_view fragment,
              std::span<const std::string_view> options_on) {
    TRY(attach(program, GL_VERTEX_SHADER, vertex, options_on));
    TRY(attach(program, GL_FRAGMENT_SHADER, fragment, options_on));
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == GL_TRUE) return {};
    Log log{};
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    return failure("the graphics driver cannot link {} with {}: {}", vertex, fragment, log.data());
}

}  // namespace

Uniforms Programs::use(std::string_view vertex, std::string_view fragment, const std::vector<Option>& options) {
    std::string key = std::string(vertex).append(fragment);
    std::vector<std::string_view> options_on;
    for (const Option& option : options) {
        if (option.on) key.append(" ").append(options_on.emplace_back(option.name));
    }
    auto& program = linked_[key];
    if (program.name() == 0) {
        program = Object<Kind::program>::create();
        if (status_) status_ = link(program.name(), vertex, fragment, options_on);
    }
    glUseProgram(program.name());
    return Uniforms(program.name());
}

}  // namespace footfall::gl
