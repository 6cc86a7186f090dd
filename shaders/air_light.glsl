#include "light_grid.glsl"
#include "shadow_in_air.glsl"

// What a speck that floats at a point gets from the sun, the sky and the steady lamps. It needs no options.
vec3 light_in_air(vec3 point) {
    vec3 place = grid_place(point, vec3(0.0));
    vec3 leaning = vec3(0.0, 0.0, 0.4);
    return 0.5 * day.direct * sunlit_air(point) + skylight(stored_sky(place), leaning) +
           lamplight(textureLod(whole_lamp_grid, place, 0.0), leaning);
}
