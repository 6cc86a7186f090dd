// Two triangles over each tile of the view that something moves through.
#include "view.glsl"

layout(binding = 22) uniform sampler2D motion_tiles;

uniform int tile_px;
uniform int tiles_across;

void main() {
    const float least_px = 0.4;
    int index = gl_VertexID / 6;
    ivec2 tile = ivec2(view.area_px.xy) / tile_px + ivec2(index % tiles_across, index / tiles_across);
    ivec2 corner = ivec2(0x32, 0x2c) >> (gl_VertexID % 6) & 1;
    bool moves = length(texelFetch(motion_tiles, tile, 0).xy) > least_px;
    vec2 place = (vec2((tile + corner) * tile_px) - view.area_px.xy) / (view.area_px.zw - view.area_px.xy);
    gl_Position = moves ? vec4(2.0 * place - 1.0, 0.0, 1.0) : vec4(2.0, 2.0, 0.0, 1.0);
}
