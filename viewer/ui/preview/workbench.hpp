#pragma once

#include <future>

#include "proto/character.pb.h"
#include "viewer/ui/preview/exhibit.hpp"
#include "viewer/ui/preview/player.hpp"
#include "viewer/ui/preview/puppet.hpp"

namespace footfall::ui {
struct Context;
}

namespace footfall::ui::preview {

// The model that is being looked at, and the choices for it. One of the scenario is shown as the server has it, and
// each choice is an edit. Any other is imported here, by the same code, until it is added.
class Workbench {
public:
    // A clip as its file has it.
    struct Guest {
        std::string label;
        pb::ClipSource source;  // What names it among a character's clips.
    };

    explicit Workbench(Context& context) : context_(context) {}

    // Once a frame. Choices are held back while a slider is dragged.
    void update(bool is_dragging);
    [[nodiscard]] bool is_working() const;
    // Frees the model, but remembers which it was.
    void rest();

    [[nodiscard]] const std::vector<Exhibit>& exhibits() const { return exhibits_; }
    [[nodiscard]] const Exhibit& exhibit() const { return exhibit_; }
    void show(const std::string& id);
    // A built-in prop's name, or what the document calls a file.
    void show_loose(const std::string& model, bool as_character);
    [[nodiscard]] bool has_just_opened() const { return loose_ && exhibit_.id.empty(); }
    // Which of the exhibit's figures shows.
    [[nodiscard]] size_t figure() const { return figure_; }
    [[nodiscard]] size_t figures() const { return figures_; }
    void show_figure(size_t figure) { figure_ = figure; }

    [[nodiscard]] const pb::Character& choices() const { return choices_; }
    // `verb` names the step in the history, as in "Resize bench".
    pb::Character& change(std::string verb);

    // Null until it has arrived.
    [[nodiscard]] Puppet* puppet() const { return puppet_.get(); }
    // From the puppet's units to the scene's metres, for a size that may not have reached it yet.
    [[nodiscard]] float scale() const;

    // The model's own, and then one for each guest.
    [[nodiscard]] const std::vector<Number>& numbers() const { return numbers_; }
    [[nodiscard]] const std::vector<Guest>& guests() const { return guests_; }
    // Its first clip plays once it is read.
    void load_clips(const fs::path& file);

    Player player;

private:
    struct Made {
        std::shared_ptr<const model::Model> model;
        std::vector<std::string> warnings;
    };
    struct ClipFile {
        std::string name;
        Result<std::vector<model::Clip>> clips;
    };
    // Work on another thread. It is wanted for as long as its key is.
    template <class Outcome>
    struct Job {
        std::string key;
        std::future<Outcome> outcome;

        // Starts what `prepare` returns, if that key is new and no other work runs.
        template <class Prepare>
        std::optional<Outcome> keep_up(const std::string& wanted, const Prepare& prepare);
    };

    void find_exhibit();
    void send_choices();
    void import_loose();
    void stand(std::shared_ptr<const model::Model> model);
    void read_clips();
    void take_clips(std::vector<ClipFile> files);
    [[nodiscard]] std::vector<std::string> clip_files() const;

    Context& context_;
    std::vector<Exhibit> exhibits_;
    std::string wanted_id_;
    Exhibit exhibit_;
    size_t figure_ = 0;
    size_t figures_ = 0;

    pb::Character choices_;
    std::optional<std::string> unsent_verb_;
    std::shared_ptr<int> open_edits_ = std::make_shared<int>(0);  // Their replies may outlive this.

    std::optional<Exhibit> loose_;
    pb::Character loose_choices_;  // The last that could be imported.
    std::shared_ptr<const model::Model> loose_model_;
    Job<Result<Made>> import_;

    std::unique_ptr<Puppet> puppet_;
    std::vector<Number> numbers_;
    std::vector<Guest> guests_;
    std::vector<std::string> loaded_files_;
    std::string newest_file_;
    Job<std::vector<ClipFile>> clips_;
};

}  // namespace footfall::ui::preview
