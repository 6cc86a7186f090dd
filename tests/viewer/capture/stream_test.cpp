#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

#include "tests/viewer/capture/captures.hpp"
#include "viewer/capture/descriptor.hpp"
#include "viewer/capture/video/live_video.hpp"

namespace footfall::test {
namespace {

using footfall::capture::Descriptor;
using footfall::capture::LiveVideo;

// Waits on a free loopback port for one stream, and hands its connection to ffprobe.
class Reader {
public:
    Reader() {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t length = sizeof address;
        auto* const generic = reinterpret_cast<sockaddr*>(&address);
        const int number = listener_.number();
        if (bind(number, generic, length) != 0 || listen(number, 1) != 0 ||
            getsockname(number, generic, &length) != 0) {
            throw std::runtime_error("cannot listen");
        }
        url = fmt::format("tcp://127.0.0.1:{}", ntohs(address.sin_port));
    }

    // "codec,width,height,frame rate,frames", once the stream has ended.
    [[nodiscard]] std::string read() const {
        pollfd waiting{listener_.number(), POLLIN, 0};
        if (poll(&waiting, 1, 120'000) != 1) return "nobody connected";
        const Descriptor connection(accept(listener_.number(), nullptr, nullptr));
        const std::string output = run({"ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                                        "stream=codec_name,width,height,r_frame_rate,nb_read_frames",
                                        fmt::format("pipe:{}", connection.number())})
                                       .output;
        return output.substr(0, output.find('\n'));
    }

    std::string url;

private:
    Descriptor listener_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
};

TEST(live_video, repeats_its_last_picture_while_no_other_comes) {
    const Reader reader;
    const auto video = must(LiveVideo::open({reader.url}, {{32, 32}, 50, 90}, 12));
    video->show(std::vector<uint8_t>(32 * 32 * 4, 200));
    ASSERT_TRUE(eventually([&] { return video->ended(); }));
    must(video->close());
    EXPECT_EQ(reader.read(), "h264,32,32,50/1,12");
    EXPECT_EQ(video->pictures_sent(), 1);
}

TEST(live_video, says_what_ffmpeg_cannot_do_and_replaces_no_file) {
    const TempFolder folder;
    EXPECT_THAT(refusal(LiveVideo::open({folder.write("kept.ts", "theirs")}, {{32, 32}, 50, 90}, 1)),
                HasSubstr("--force"));
    const auto video = must(LiveVideo::open({folder / "missing/live.ts"}, {{32, 32}, 50, 90}, std::nullopt));
    video->show(std::vector<uint8_t>(32 * 32 * 4));
    ASSERT_TRUE(eventually([&] { return video->ended(); }));
    EXPECT_THAT(video->close().error().message, HasSubstr("No such file"));
}

TEST_F(capture, streams_a_running_server_and_keeps_the_truth) {
    const Server server(scenario);
    const Reader reader;
    Process viewer = must(Process::start({program("viewer"), "capture", "--connect", server.address, "--camera", "side",
                                          "--size", "64x36", "--frames", "25", "--stream", reader.url, "--out", out},
                                         {.pipe_output = true, .merge_errors = true}));
    EXPECT_EQ(reader.read(), "h264,64,36,25/1,25");
    EXPECT_THAT(viewer.read_to_end(60s).value(), HasSubstr("streamed 25 frames of 'side'"));
    EXPECT_EQ(viewer.wait(60s), 0);
    EXPECT_EQ(read_table(out / "trajectories.txt", ' ').size(), 6 * read_json("manifest.json")["frames"].get<size_t>());
}

}  // namespace
}  // namespace footfall::test
