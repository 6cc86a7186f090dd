#pragma once

#include <string>
#include <vector>

#include "shared/core/geometry.hpp"
#include "shared/core/result.hpp"

namespace footfall::ui {

// Messages at the top of the scene that go away by themselves, or with a click.
class Toasts {
public:
    void say(std::string words) { add(std::move(words), false); }
    // Red, and it stays longer.
    void fail(std::string reason) { add(std::move(reason), true); }
    // Shows the error if there is one. True if there is none.
    template <class T>
    bool check(const Result<T>& result) {
        if (!result) fail(result.error().message);
        return result.has_value();
    }

    void draw(const Box2& area, double elapsed_s);

private:
    struct Toast {
        std::string words;
        bool is_failure = false;
        double left_s = 0;
    };

    void add(std::string words, bool is_failure);

    std::vector<Toast> toasts_;
};

}  // namespace footfall::ui
