#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/figure.hpp"
#include "shared/model/colour.hpp"

// A colour that is listed twice is picked twice as often. Streets are mostly dark and muted, with a few bright spots.
namespace footfall::content {
namespace {

using Palette = std::vector<vec3>;

Palette palette(std::initializer_list<uint32_t> colours) {
    Palette linear;
    for (const uint32_t colour : colours) linear.push_back(model::to_linear(rgb(colour)));
    return linear;
}

Palette skin(Complexion complexion) {
    if (complexion == Complexion::light) return palette({0xd1a288, 0xc9977b, 0xd4a992, 0xc49172, 0xc08f77});
    if (complexion == Complexion::medium) return palette({0xbb8d69, 0xad7e59, 0xc29772, 0x9f704e, 0xb08263});
    return palette({0x8d5d40, 0x754a33, 0x61402e, 0x996947});
}

Palette hair(const Figure& figure) {
    if (figure.is_elderly()) return palette({0xb9b5ae, 0x8f8b86, 0xd2cec6, 0x6f6a65});
    if (figure.complexion != Complexion::light || figure.beard)
        return palette({0x1f1b1a, 0x26201d, 0x33261f, 0x1d1b1d});
    return palette({0x2a211c, 0x3f2e22, 0x553c29, 0x6b4d32, 0x94734a, 0xb8975f, 0x7a4026, 0x3f2e22});
}

Palette tops(const Figure& figure) {
    if (figure.is_child()) {
        return palette({0xb2443e, 0xc9a750, 0x4a7bb0, 0x5f8a68, 0xe1dfda, 0xc27c4c, 0x35477a, 0x58aeb0,
                        figure.sex == Sex::female ? 0xdb8aa5U : 0x7d8288U,
                        figure.sex == Sex::female ? 0x9678b8U : 0x2f6650U});
    }
    if (figure.pattern == Pattern::checks) return palette({0xa8443c, 0x5f83b0, 0x6f8a68, 0xc9c2b2, 0xb08a55});
    if (figure.open_front()) {
        return palette({0x25272b, 0x25272b, 0x29344b, 0x29344b, 0x4b4e54, 0x51563f, 0xa98a62, 0x5d4232, 0x4b6583,
                        0x6b2b31, 0xb9ad97, 0x2f4a45, 0x7b7e82, 0xa53a30, 0x3a3633});
    }
    if (figure.top == Top::shirt) {
        return palette({0xe4e3df, 0xe4e3df, 0xa9c0da, 0x7f9cc0, 0xd8bfc0, 0x39465f, 0x8b967c, 0xcfc4ad, 0x2c2d31});
    }
    if (figure.top == Top::dress) {
        return palette({0x26272c, 0x2c3a5c, 0xa5323a, 0x3f6b5c, 0xb8935a, 0xc98a86, 0x6f8fb5, 0xddd5c4, 0x6a3550});
    }
    return palette({0xe1dfda, 0xe1dfda, 0x26272b, 0x26272b, 0x8c8f93, 0x55585e, 0x2d3a57, 0x42699c, 0x9d3431, 0x5d6b4a,
                    0xcbb999, 0xb08d4a, 0x3c7a7c, 0x6c2f3b, 0xa5664a, 0x9db5c6, 0xc9999c});
}

Palette bottoms(Bottom bottom) {
    if (bottom == Bottom::shorts) return palette({0xa8987a, 0x2e3850, 0x60664e, 0x5c7593, 0x4a4c50});
    if (bottom == Bottom::skirt) return palette({0x242529, 0x2b3450, 0x5e3038, 0x97805f, 0x506a88, 0x56585d});
    return palette({0x2c394f, 0x2c394f, 0x3d5270, 0x3d5270, 0x5f7896, 0x232428, 0x232428, 0x3c3e43, 0x67696d, 0xa39173,
                    0x4d503f, 0x4e4034});
}

}  // namespace

std::vector<std::vector<vec3>> palettes_for(const Figure& figure) {
    return {skin(figure.complexion),
            hair(figure),
            tops(figure),
            bottoms(figure.bottom),
            palette({0x222224, 0x222224, 0x46301f, 0x6d4a2e, 0xdcdad4, 0xdcdad4, 0x595c62, 0x2c3548}),
            palette({0xe4e2dc, 0xe4e2dc, 0xb3c5d9, 0x96999d, 0x2a2b2f, 0xd6c9ae, 0x9a4640}),
            palette({0x242528, 0x242528, 0x5d3e28, 0x8f6a42, 0x2f3d58, 0x85302e, 0x55604a, 0x74777b})};
}

}  // namespace footfall::content
