#include "develop.glsl"

layout(location = 0) out vec4 shown;

void main() {
    shown = developed(texelFetch(radiances, ivec2(gl_FragCoord.xy), 0).rgb);
}
