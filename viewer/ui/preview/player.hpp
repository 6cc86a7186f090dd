#pragma once

#include <span>
#include <string>
#include <vector>

#include "shared/model/pose.hpp"

namespace footfall::ui::preview {

// Something to play.
struct Number {
    std::string label;
    float duration_s = 1;
    std::vector<model::Clip> layers;  // Laid over the rest pose in this order, each in its own loop.
};

// What the model does in the scene, with the most telling first, and then its rest pose.
std::vector<Number> repertoire_of(const model::Model& model);

// Plays one number, or a blend of two. They go through their loops together, so that a walk and a run stay in step.
struct Player {
    // A label that is not there stands for the first number, and for no second one.
    [[nodiscard]] const Number& first_of(std::span<const Number> numbers) const;
    [[nodiscard]] const Number* second_of(std::span<const Number> numbers) const;
    [[nodiscard]] double duration_s(std::span<const Number> numbers) const;
    [[nodiscard]] bool moves(std::span<const Number> numbers) const;

    void advance(std::span<const Number> numbers, double elapsed_s);
    [[nodiscard]] model::Pose pose(const model::Model& model, std::span<const Number> numbers) const;

    std::string first;
    std::string second;
    double share = 0.5;  // Of the second.
    double phase = 0;
    double speed = 1;
    bool plays = true;
};

// With a number after it, if one of them has this label.
std::string free_label(const std::string& wanted, std::span<const Number> numbers);

}  // namespace footfall::ui::preview
