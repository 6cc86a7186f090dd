#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "server/crowd/area.hpp"
#include "server/nav/router.hpp"

namespace footfall::crowd {

// Counts the changes to the map and its barriers.
using Layout = uint32_t;

// The map with the barriers that come and go on it.
class Site {
public:
    struct Change {
        Layout layout;  // The first that has it.
        nav::Barrier barrier;
    };

    // What has happened to it since its terrain was made.
    struct History {
        std::map<std::string, nav::Barrier> barriers;
        std::map<std::string, Change> changes;
        Layout layout = 0;
    };

    explicit Site(nav::Terrain terrain);
    Site(const Site&) = delete;
    Site& operator=(const Site&) = delete;

    [[nodiscard]] const nav::Map& map() const { return map_; }
    [[nodiscard]] const nav::Router& router() const { return router_; }
    nav::Router& router() { return router_; }

    // Where there is room now.
    [[nodiscard]] Area area_of(const Shape& shape) const;
    // The same if there were no barriers.
    [[nodiscard]] Area open_area_of(const Shape& shape) const;

    // Puts up the barrier of this name, or takes it down. Returns whether that changed anything.
    bool set_barrier(const std::string& name, const std::optional<nav::Barrier>& barrier);
    // For another of the same grid, which has no barriers. These stay where they are.
    void swap_map(Site& other);
    [[nodiscard]] Layout layout() const { return layout_; }
    // The last change under each name. Of the barriers that are gone, it keeps the latest thousand.
    [[nodiscard]] const std::map<std::string, Change>& changes() const { return changes_; }

    [[nodiscard]] History history() const { return {barriers_, changes_, layout_}; }
    // Makes a new site what another of the same terrain had become.
    void restore(History history, std::vector<uint16_t> clearance_mm);

private:
    [[nodiscard]] std::vector<nav::Barrier> standing() const;
    void forget_old_changes();

    nav::Map map_;
    nav::Router router_;
    nav::Regions open_regions_;
    std::map<std::string, nav::Barrier> barriers_;
    std::map<std::string, Change> changes_;
    Layout layout_ = 0;
};

}  // namespace footfall::crowd
