// motion_blur.frag for where all moves alike, so that nothing needs weighing.
#include "motion_taps.glsl"

layout(location = 0) out vec4 shown;

void main() {
    vec2 way = texelFetch(motions, ivec2(gl_FragCoord.xy), 0).xy;
    float pairs = pairs_for(length(way));
    float scatter = scatter_for(length(way), pairs);
    vec3 sum = vec3(0.0);
    float i = 0.5;
    do {
        sum += light_at(within_view(way * ((i + scatter) / pairs))) + light_at(within_view(way * ((scatter - i) / pairs)));
    } while (++i < pairs);
    shown = developed(sum / (2.0 * pairs));
}
