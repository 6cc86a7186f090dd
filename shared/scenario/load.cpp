#include "shared/scenario/load.hpp"

#include "shared/core/embedded.hpp"
#include "shared/core/text.hpp"
#include "shared/scenario/checks.hpp"
#include "shared/scenario/reader.hpp"
#include "shared/scenario/town.hpp"

namespace footfall {
std::span<const EmbeddedFile> built_in_scenario_files();
}

namespace footfall::scenario {
namespace {

constexpr size_t largest_scenario_bytes = size_t{32} << 20U;

// Gives one spelling to what may be written in several.
void normalise(pb::Scenario& scenario, const Loaded& loaded) {
    if (scenario.world().has_scene()) scenario.mutable_world()->set_scene(lower_case(scenario.world().scene()));
    if (scenario.world().scene() == "town") add_town_places(scenario);
    for (int i = 0; i < scenario.world().props_size(); ++i) {
        pb::Prop& prop = *scenario.mutable_world()->mutable_props(i);
        std::error_code ignored;
        const bool built_in = prop.has_model() && prop.model().find_first_of("./\\") == std::string::npos &&
                              !fs::is_regular_file(loaded.resolve(prop.model()), ignored);
        if (built_in) prop.set_model(lower_case(prop.model()));
    }
    if (const std::string& time = scenario.environment().time(); time.size() == 4 && time[1] == ':') {
        scenario.mutable_environment()->set_time("0" + time);
    }
}

Result<Loaded> parse_in(const fs::path& folder, std::string_view bytes, const std::string& name,
                        const std::vector<std::string>& sets) {
    if (bytes.size() > largest_scenario_bytes) {
        return bad_input("{}: a scenario may be at most 32 MiB; keep a large plan in a file of its own", name);
    }
    const std::string text = decode_text(bytes);
    if (text.find('\0') != std::string::npos) {
        return bad_input(
            "{}: this is not a text file; a scenario is YAML or JSON, and names a model or plan under 'world'", name);
    }
    Node root = TRY(parse_yaml(text, name, Lines::numbered));
    if (root.is_absent()) root = {Node::Kind::mapping, name + ":1"};
    for (const std::string& assignment : sets) TRY(apply_override(root, assignment));

    Loaded loaded;
    loaded.folder = folder;
    TRY(read_tree(root, loaded));
    normalise(loaded.scenario, loaded);
    TRY(check(loaded.scenario, loaded.scenario, {&loaded}));
    return loaded;
}

Result<Loaded> load_named(const Arguments& arguments) {
    const std::string& name = arguments.name;
    std::error_code ignored;
    const fs::file_status status = fs::status(name, ignored);
    if (fs::exists(status) && !fs::is_directory(status)) {
        return parse_in(fs::path(name).parent_path(), TRY(read_bytes(name)), name, arguments.sets);
    }
    const std::string file = lower_case(name) + ".yaml";
    if (const auto text = find_embedded(built_in_scenario_files(), file)) return parse(*text, file, arguments.sets);
    if (fs::is_directory(status)) return bad_input("{}: this is a folder; name a scenario file in it", name);

    std::vector<std::string> known;
    for (const EmbeddedFile& each : built_in_scenario_files()) known.push_back(fs::path(each.name).stem().string());
    if (name.find_first_of("./") != std::string::npos)
        return bad_input("{}: there is no such file; check the path", name);
    return bad_input("'{}' is neither a file nor a built-in scenario; {}", name, suggestion(name, known));
}

}  // namespace

std::string Loaded::where(std::string_view key) const {
    while (true) {
        if (const auto found = sources.find(key); found != sources.end()) return found->second;
        if (key.empty()) return "";
        const size_t dot = key.rfind('.');
        key = key.substr(0, dot == std::string_view::npos ? 0 : dot);
    }
}

fs::path Loaded::resolve(const std::string& path) const {
    std::error_code ignored;
    if (fs::exists(folder / path, ignored)) return folder / path;
    // The scenario may have been written on Windows.
    std::string with_slashes = path;
    std::ranges::replace(with_slashes, '\\', '/');
    return folder / with_slashes;
}

Result<Loaded> load(const Arguments& arguments) {
    Loaded loaded = TRY(load_named(arguments));
    if (arguments.seed) loaded.scenario.set_seed(*arguments.seed);
    return loaded;
}

Result<Loaded> parse(std::string_view text, const std::string& name, const std::vector<std::string>& sets) {
    return parse_in({}, text, name, sets);
}

Result<> check_change(const pb::Change& change, const pb::Scenario& scenario) {
    if (change.has_add_group() && change.unknown_fields().empty()) {
        const std::string& name = change.add_group().name();
        return check(change.add_group(), scenario, {nullptr, Path{"", "groups"}.item(0, name)});
    }
    if (change.has_set_target() && change.unknown_fields().empty()) {
        return check(change.set_target(), scenario, {nullptr, {"", "set_target"}});
    }
    return check(change, scenario, {nullptr, {"", "the change"}});
}

Result<> check_received(const pb::Scenario& scenario) {
    // A later server may say more than this version understands.
    pb::Scenario known = scenario;
    known.DiscardUnknownFields();
    known.clear_events();
    return check(known, known, {});
}

}  // namespace footfall::scenario
