#pragma once

#include <memory>
#include <optional>
#include <string>

#include "shared/import/import.hpp"

namespace footfall::import {

// Of a grown person in shoes. An imported character is made for this height, and scaled from it to each person's own.
inline constexpr float mean_height_m = 1.72F;

struct ClipChoice {
    fs::path file;          // Empty for the character's own.
    std::string name;       // Empty to have it found.
    bool built_in = false;  // Instead of both.
    float start_s = 0;      // The part of the take in which the loop is looked for.
    float end_s = infinity;
    std::shared_ptr<const model::Model> imported;  // The file's clips. With them, it is not read.
};

struct ClipChoices {
    ClipChoice walk;
    ClipChoice idle;
    ClipChoice run;
};

struct CharacterRequest {
    Request model;  // With `metres_per_unit`, it keeps the size that this gives it.
    ClipChoices clips;
    std::optional<vec3> up;  // Both in the file's axes.
    std::optional<vec3> forward;
    std::optional<float> height_m;  // For a person of mean height.
    std::optional<float> stride_m;  // At that height.
};

// Reads a figure and makes it what Model::character promises. A humanoid learns the clips that it lacks from `tutor`,
// a built-in person.
Result<Imported> import_character(const CharacterRequest& request, const model::Model& tutor);

// Clips from files, read once to drive any number of built-in people.
class Takes {
public:
    // Each choice must name a file, or else the built-in clip stays.
    static Result<Takes> read(const ClipChoices& choices, std::optional<float> stride_m);

    [[nodiscard]] Result<model::Model> played_by(model::Model person) const;

private:
    struct Contents;

    std::shared_ptr<const Contents> contents_;
};

}  // namespace footfall::import
