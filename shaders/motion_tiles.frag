// The longest motion in a tile of the sheet, or with SPREAD, the longest of the tiles round it that may reach it.
#pragma option SPREAD

layout(binding = 0) uniform sampler2D motions;

uniform int tile_px;

layout(location = 0) out vec2 longest;

vec2 motion_at(ivec2 place) {
    return texelFetch(motions, clamp(place, ivec2(0), textureSize(motions, 0) - 1), 0).xy;
}

void main() {
    ivec2 tile = ivec2(gl_FragCoord.xy);
    longest = vec2(0.0);
#if SPREAD
    const int reach = 2;
    for (int i = 0; i < (2 * reach + 1) * (2 * reach + 1); ++i) {
        ivec2 offset = ivec2(i % (2 * reach + 1), i / (2 * reach + 1)) - reach;
        vec2 way = motion_at(tile + offset);
        bool reaches = all(greaterThanEqual(abs(way), vec2((abs(offset) - 1) * tile_px)));
        if (reaches && dot(way, way) > dot(longest, longest)) longest = way;
    }
#else
    for (int i = 0; i < 64; ++i) {
        vec2 way = motion_at(tile * tile_px + ivec2(i & 7, i >> 3) * (tile_px >> 3) + ((i >> 3) & 1));
        if (dot(way, way) > dot(longest, longest)) longest = way;
    }
#endif
}
