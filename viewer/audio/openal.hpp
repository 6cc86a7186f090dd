#pragma once

#include <memory>
#include <span>
#include <string>

#include "shared/core/geometry.hpp"

namespace footfall::sound {
struct Waveform;
}

// All that touches OpenAL. There is one Device at a time, and it outlives its buffers and sources.
namespace footfall::audio {

struct Signal;

class Device {
public:
    static constexpr int loopback_rate = 48000;

    // The system's usual one, or null. It writes nothing to stderr.
    static std::unique_ptr<Device> open();
    // One that plays only into render().
    static std::unique_ptr<Device> loopback();

    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    [[nodiscard]] std::string name() const;
    // False once it has been unplugged.
    [[nodiscard]] bool is_connected() const;
    // While asleep it plays nothing, and costs nothing.
    void set_asleep(bool asleep);
    void set_gain(float gain);
    // The listener is always at the origin.
    void face(vec3 ahead, vec3 up);
    // From the faint echoes of a street at 0 to those of a hall at 1.
    void set_enclosure(float indoors);
    // Left and right.
    void render(std::span<vec2> frames);

private:
    friend class Source;
    struct Handles;

    explicit Device(std::unique_ptr<Handles> handles);
    static std::unique_ptr<Device> start(std::unique_ptr<Handles> handles, std::span<const int> format);

    std::unique_ptr<Handles> handles_;
};

class Buffer {
public:
    explicit Buffer(const Signal& signal);
    // Only a sound of one channel can have a place.
    Buffer(const sound::Waveform& waveform, bool as_mono);
    ~Buffer();
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;

    [[nodiscard]] double duration_s() const { return duration_s_; }

private:
    friend class Source;

    uint32_t name_ = 0;
    double duration_s_;
};

// Plays one buffer at a time, which must outlive it.
class Source {
public:
    enum class Kind : uint8_t {
        echoing,
        dry,
        music,  // Goes straight to the speakers.
    };

    explicit Source(const Device& device, Kind kind = Kind::echoing);
    ~Source();
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    void play(const Buffer& buffer, bool loops, double from_s = 0);
    void stop();

    // Distance changes nothing by itself.
    void set_gain(float gain);
    void set_pitch(float factor);
    // Within its radius, it comes from all round.
    void place(vec3 from_listener, float radius_m = 0);
    // The gain at 5 kHz.
    void set_treble(float gain);

private:
    uint32_t name_ = 0;
    uint32_t filter_ = 0;
};

}  // namespace footfall::audio
