#include "viewer/render/take.hpp"

namespace footfall::render {

std::vector<Appearance> largest_in_view(const Take& take, size_t most,
                                        const std::function<bool(const Appearance&)>& is_wanted) {
    std::vector<Appearance> found;
    for (const View& view : take.views) {
        std::ranges::copy_if(take.frame.crowd.in_view(view), std::back_inserter(found), std::cref(is_wanted));
    }
    std::ranges::sort(found, {}, [](const Appearance& one) { return std::pair(-one.height_px, one.actor); });
    found.erase(std::ranges::unique(found, {}, &Appearance::actor).begin(), found.end());
    found.resize(std::min(found.size(), most));
    return found;
}

}  // namespace footfall::render
