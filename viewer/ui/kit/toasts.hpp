#pragma once

#include <string>
#include <vector>

#include "shared/core/geometry.hpp"
#include "shared/core/result.hpp"

namespace footfall::ui {

// Messages at the top of the scene that go away by themselves, or with a click.
class Toasts {
public:
    void say(std::string words) { add(std::move(words), Kind::note); }
    // Amber: it was done, but not wholly as asked. It stays longer, as a failure does.
    void warn(std::string words) { add(std::move(words), Kind::warning); }
    // Red.
    void fail(std::string reason) { add(std::move(reason), Kind::failure); }
    // Shows the error if there is one. True if there is none.
    template <class T>
    bool check(const Result<T>& result) {
        if (!result) fail(result.error().message);
        return result.has_value();
    }

    void draw(const Box2& area, double elapsed_s);

private:
    enum class Kind : uint8_t { note, warning, failure };

    struct Toast {
        std::string words;
        Kind kind = Kind::note;
        double left_s = 0;
    };

    void add(std::string words, Kind kind);

    std::vector<Toast> toasts_;
};

}  // namespace footfall::ui
