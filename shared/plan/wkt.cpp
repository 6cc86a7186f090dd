#include "shared/core/text.hpp"
#include "shared/plan/geos.hpp"
#include "shared/plan/plan.hpp"

namespace footfall::plan {
namespace {

using Geometry = Geos::Geometry;

constexpr std::string_view example = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))";

// GEOS reads one geometry and may overlook what follows it, so a file with one to a line is cut up first.
Result<std::vector<std::string>> split_geometries(std::string_view text) {
    constexpr int deepest_nesting = 16;
    constexpr std::string_view between = " \t\r\n,;\"'";
    std::vector<std::string> pieces;
    const auto add = [&](std::string_view piece) {
        piece.remove_prefix(std::min(piece.size(), piece.find_first_not_of(between)));
        if (lower_case(piece.substr(0, 5)) == "srid=") piece.remove_prefix(piece.find(';') + 1);
        if (!piece.empty()) pieces.emplace_back(piece);
    };
    int depth = 0;
    size_t start = 0;
    for (size_t i = 0; i < text.size() && depth >= 0; ++i) {
        if (text[i] == '(' && ++depth > deepest_nesting) return bad_input("the WKT is nested too deeply; flatten it");
        if (text[i] != ')' || --depth != 0) continue;
        add(text.substr(start, i + 1 - start));
        start = i + 1;
    }
    if (depth != 0) return bad_input("the WKT's brackets do not match; write it like {}", example);
    add(text.substr(start));
    return pieces;
}

Result<Geometry> parse(const Geos& geos, const std::string& text) {
    GEOSWKTReader* reader = GEOSWKTReader_create_r(geos.context());
    Result<Geometry> geometry = geos.own(GEOSWKTReader_read_r(geos.context(), reader, text.c_str()));
    GEOSWKTReader_destroy_r(geos.context(), reader);
    if (!geometry) return bad_input("the WKT cannot be read ({}); write it like {}", geometry.error().message, example);
    return geometry;
}

Result<> check_polygon(const Geos& geos, const GEOSGeometry* part) {
    GEOSContextHandle_t context = geos.context();
    if (GEOSGeomTypeId_r(context, part) != GEOS_POLYGON) {
        return bad_input("the WKT holds a point or a line, which has no floor; give only polygons, like {}", example);
    }
    char* reason = nullptr;
    GEOSGeometry* location = nullptr;
    if (GEOSisValidDetail_r(context, part, 0, &reason, &location) == 1) return {};
    std::string cause = reason != nullptr ? lower_case(reason) : "unknown cause";
    GEOSFree_r(context, reason);
    if (const Result<Geometry> point = geos.own(location)) {
        dvec2 at{};
        GEOSGeomGetX_r(context, point->get(), &at.x);
        GEOSGeomGetY_r(context, point->get(), &at.y);
        cause += fmt::format(" at {:.3f}, {:.3f}", at.x, at.y);
    }
    return bad_input("the WKT is not a valid polygon ({}); edges must not cross, and holes must lie inside the outline",
                     cause);
}

}  // namespace

Result<FloorPlan> read_wkt(std::string_view text) {
    const Geos geos;
    GEOSContextHandle_t context = geos.context();
    // Each polygon is checked alone, so that rooms may share an edge or overlap.
    std::vector<Geometry> polygons;
    for (const std::string& piece : TRY(split_geometries(text))) {
        const Geometry geometry = TRY(parse(geos, piece));
        for (const GEOSGeometry* part : geos.parts_of(geometry.get())) {
            TRY(check_polygon(geos, part));
            polygons.push_back(TRY(geos.own(GEOSGeom_clone_r(context, part))));
        }
    }
    if (polygons.empty()) return bad_input("the WKT is empty; give a polygon, like {}", example);
    const Geometry floor = TRY(geos.united(std::move(polygons)));

    dvec2 low{};
    dvec2 high{};
    GEOSGeom_getXMin_r(context, floor.get(), &low.x);
    GEOSGeom_getYMin_r(context, floor.get(), &low.y);
    GEOSGeom_getXMax_r(context, floor.get(), &high.x);
    GEOSGeom_getYMax_r(context, floor.get(), &high.y);
    const dvec2 size = high - low;
    if (std::max(size.x, size.y) < 0.5 || std::max(size.x, size.y) > largest_plan_m) {
        return bad_input("the WKT is {:.3g} by {:.3g} m; give coordinates in metres, not in degrees or millimetres",
                         size.x, size.y);
    }
    if (std::max(std::abs(low.x), std::abs(low.y)) > 1e8) {
        return bad_input("the WKT lies over 100,000 km from 0, 0; give coordinates in metres");
    }
    const dvec2 origin = origin_for(low, high);
    return FloorPlan{origin, geos.rings_of(floor.get(), origin)};
}

}  // namespace footfall::plan
