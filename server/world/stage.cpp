#include "server/world/stage.hpp"

#include "shared/assets/importing.hpp"

namespace footfall::world {

Result<Stage> build_stage(const scenario::Loaded& loaded, Audience audience) {
    std::vector<std::string> warnings;
    const auto detail = audience == Audience::viewers ? assets::Detail::whole : assets::Detail::map_only;
    assets::Library library = TRY(assets::import_all(loaded, detail, warnings));
    Stage stage = TRY(build_stage(loaded, std::move(library), Furniture(audience)));
    stage.warnings = std::move(warnings);
    return stage;
}

Result<Stage> build_stage(const scenario::Loaded& loaded, assets::Library library, Furniture furniture) {
    nav::Terrain terrain = TRY(furniture.arrange(loaded, library));
    TRY(furniture.check_rides(loaded));
    const dvec2 origin = furniture.origin();
    return Stage{std::move(library), std::move(furniture), origin, std::move(terrain)};
}

}  // namespace footfall::world
