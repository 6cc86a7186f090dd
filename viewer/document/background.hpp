#pragma once

#include <atomic>
#include <future>
#include <mutex>
#include <new>
#include <thread>

#include "viewer/document/document.hpp"

namespace footfall::document {

// The work returns a Result. Unlike std::async's, this future can be dropped without waiting, so the work must own
// all that it uses.
template <class Work>
std::future<std::invoke_result_t<Work>> in_background(Work work) {
    using Outcome = std::invoke_result_t<Work>;
    std::packaged_task<Outcome()> task([work = std::move(work)]() mutable -> Outcome {
        try {
            return work();
        } catch (const std::bad_alloc&) {
            return failure("there is not enough memory");
        }
    });
    std::future<Outcome> outcome = task.get_future();
    std::thread(std::move(task)).detach();
    return outcome;
}

template <class T>
bool is_ready(const std::future<T>& future) {
    return future.valid() && future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

// The one failure that the user needs no message for.
inline const Error cancelled{Error::Blame::user, "cancelled"};

// How far such work has got, for both threads.
class Report {
public:
    void say(std::string text, std::optional<float> progress = {}) {
        const std::scoped_lock lock(mutex_);
        activity_ = {std::move(text), progress};
    }
    [[nodiscard]] std::optional<Activity> activity() const {
        const std::scoped_lock lock(mutex_);
        return activity_;
    }

    void cancel() { cancelled_ = true; }
    [[nodiscard]] Result<> go_on() const { return cancelled_ ? tl::unexpected(cancelled) : Result<>(); }

private:
    mutable std::mutex mutex_;
    std::optional<Activity> activity_;
    std::atomic<bool> cancelled_ = false;
};

}  // namespace footfall::document
