#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace footfall::render {

struct PassCost {
    std::string_view name;
    double ms = 0;      // On the GPU, or on the clock where the CPU draws.
    double cpu_ms = 0;  // Of all the program's threads together.
    uint64_t draws = 0;
    uint64_t triangles = 0;
};

// In the order in which the passes first ran.
using FrameCost = std::vector<PassCost>;

PassCost total_of(const FrameCost& frame);
// Lines of text, with the total last.
std::string table_of(std::string_view title, FrameCost frame);

// What each pass costs. While it is off, it costs nothing itself.
class Statistics {
public:
    Statistics() = default;
    ~Statistics();
    Statistics(const Statistics&) = delete;
    Statistics& operator=(const Statistics&) = delete;

    // Between frames only.
    void switch_on(bool on) { on_ = on; }
    // Adds to the pass that is running.
    void count(uint64_t draws, uint64_t triangles);
    // Ends a frame, and returns the newest one whose times are known. It never waits for a GPU, which may be a few
    // frames behind.
    const FrameCost& end_frame();

private:
    friend class Timed;

    // From this moment to the next mark, time goes to this pass. There is none between passes.
    struct Mark {
        int pass = -1;
        unsigned query = 0;  // With 0, `ms` is known already.
        double ms = 0;
        double cpu_ms = 0;
    };
    struct Frame {
        FrameCost passes;
        std::vector<Mark> marks;
    };

    void enter(std::string_view name);
    void leave();
    void mark();
    bool settle(Frame& frame);

    bool on_ = false;
    std::vector<int> running_;
    Frame current_;
    std::deque<Frame> awaited_;
    FrameCost newest_;
    std::vector<unsigned> queries_;
    std::vector<unsigned> spare_queries_;
};

// While it lives, time, draws and triangles go to the pass of this name, which must be a literal. One within another
// takes its share away from the outer one.
class Timed {
public:
    Timed(Statistics& statistics, std::string_view pass) : statistics_(statistics) { statistics_.enter(pass); }
    ~Timed() { statistics_.leave(); }
    Timed(const Timed&) = delete;
    Timed& operator=(const Timed&) = delete;

private:
    Statistics& statistics_;
};

}  // namespace footfall::render
