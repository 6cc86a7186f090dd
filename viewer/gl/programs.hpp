#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

#include "shared/core/result.hpp"
#include "viewer/gl/driver.hpp"
#include "viewer/gl/objects.hpp"
#include "viewer/gl/shader_source.hpp"

namespace footfall::gl {

// Sets the uniforms of the program in use. One that its options leave out is skipped.
class Uniforms {
public:
    explicit Uniforms(GLuint program) : program_(program) {}

    void set(const char* name, int value) const { glUniform1i(find(name), value); }
    void set(const char* name, float value) const { glUniform1f(find(name), value); }
    void set(const char* name, vec2 value) const { glUniform2fv(find(name), 1, &value.x); }
    void set(const char* name, vec3 value) const { glUniform3fv(find(name), 1, &value.x); }
    void set(const char* name, vec4 value) const { glUniform4fv(find(name), 1, &value.x); }
    void set(const char* name, const glm::mat3& value) const { glUniformMatrix3fv(find(name), 1, 0, &value[0].x); }
    void set(const char* name, const glm::mat4& value) const { glUniformMatrix4fv(find(name), 1, 0, &value[0].x); }

private:
    [[nodiscard]] GLint find(const char* name) const { return glGetUniformLocation(program_, name); }

    GLuint program_;
};

// The shaders, each pair compiled when it is first used with a set of options.
class Programs {
public:
    bool relays_uniforms = draws_in_software();  // See relay.hpp. It holds for what is compiled afterwards.

    // The first failure to compile is kept and reported by status().
    Uniforms use(std::string_view vertex, std::string_view fragment, const std::vector<Option>& options = {});
    Uniforms use_compute(std::string_view compute, const std::vector<Option>& options = {}) {
        return use(compute, {}, options);
    }
    [[nodiscard]] Result<> status() const { return status_; }

private:
    std::map<std::string, Object<Kind::program>> linked_;
    Result<> status_;
};

}  // namespace footfall::gl
