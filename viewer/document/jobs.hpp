#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "shared/courier/report.hpp"
#include "viewer/document/background.hpp"
#include "viewer/document/document.hpp"

namespace footfall::document {

// What the user has asked for, carried out one at a time and in order. A job goes from one wait to the next, until it
// calls finish().
class Jobs {
public:
    struct Job {
        std::function<void()> begin;
        Document::Done done;
        std::string kind;  // A job takes the place of a waiting one of the same kind, unless that is empty.
    };
    enum class Cancel : uint8_t { no, yes };

    void add(Job job) {
        if (!job.kind.empty() && !waiting_.empty() && waiting_.back().kind == job.kind) {
            job.done = [earlier = std::move(waiting_.back().done),
                        later = std::move(job.done)](const Result<>& outcome) {
                earlier(outcome);
                later(outcome);
            };
            waiting_.pop_back();
        }
        waiting_.push_back(std::move(job));
    }

    void update() {
        while (true) {
            if (!running_ && waiting_.empty()) return;
            if (!running_) {
                running_ = std::move(waiting_.front());
                waiting_.pop_front();
                report_ = std::make_shared<courier::Report>();
                std::exchange(running_->begin, {})();
            } else if (wait_.is_over && wait_.is_over()) {
                std::exchange(wait_, {}).then();
            } else {
                return;
            }
        }
    }

    // The running job's next step.
    void when(std::function<bool()> is_over, std::function<void()> then, Cancel cancel = Cancel::no) {
        wait_ = {std::move(is_over), std::move(then), cancel};
    }
    // The same with the value of work in the background, whose failure ends the job.
    template <class Work, class Then>
    void after(Work work, Then then, Cancel cancel = Cancel::no) {
        const auto outcome = std::make_shared<std::future<std::invoke_result_t<Work>>>(in_background(std::move(work)));
        auto go_on = [this, outcome, then = std::move(then)]() mutable {
            auto value = outcome->get();
            value ? then(std::move(*value)) : finish(tl::unexpected(value.error()));
        };
        when([outcome] { return is_ready(*outcome); }, go_on, cancel);
    }
    void finish(const Result<>& outcome) {
        wait_ = {};
        std::exchange(running_, {})->done(outcome);
    }

    // The running job ends at the next update, and its work in the background as soon as it can.
    void abort(const Error& reason) {
        if (!running_) return;
        report_->cancel();
        when([] { return true; }, [this, reason] { finish(tl::unexpected(reason)); });
    }

    [[nodiscard]] bool empty() const { return !running_ && waiting_.empty(); }
    [[nodiscard]] bool can_cancel() const { return running_ && wait_.cancel == Cancel::yes; }
    // Of the running job.
    [[nodiscard]] const std::shared_ptr<courier::Report>& report() const { return report_; }
    [[nodiscard]] std::optional<Activity> activity() const {
        const std::optional<courier::Report::Activity> said = running_ ? report_->activity() : std::nullopt;
        return said ? std::optional(Activity{said->text, said->progress}) : std::nullopt;
    }

private:
    struct Wait {
        std::function<bool()> is_over;
        std::function<void()> then;
        Cancel cancel = Cancel::no;
    };

    std::deque<Job> waiting_;
    std::optional<Job> running_;
    std::shared_ptr<courier::Report> report_;
    Wait wait_;
};

}  // namespace footfall::document
