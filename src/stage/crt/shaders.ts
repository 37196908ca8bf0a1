/** One rectangle, given in shares of the target. Every texture has its top row first. */
export const RECTANGLE = `#version 300 es
uniform vec4 box;
out vec2 place;
void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = vec4((box.xy + place * box.zw) * 2.0 - 1.0, 0.0, 1.0);
}`;

const HEAD = `#version 300 es
precision highp float;
in vec2 place;
out vec4 colour;
`;

/** Taken off the fading picture, since a product alone never rounds down to black. */
export const FADE = `${HEAD}
void main() { colour = vec4(1.5 / 255.0); }`;

/** A picture behind curved glass. */
export const TUBE = `${HEAD}
uniform sampler2D picture;
uniform vec2 size;
uniform float pitch, radius, brightness;
void main() {
  vec2 centred = place * 2.0 - 1.0;
  vec2 curved = centred * (1.0 + centred.yx * centred.yx * vec2(0.018, 0.028));
  vec3 light = texture(picture, curved * 0.505 + 0.5, -0.6).rgb;
  float strength = max(light.r, max(light.g, light.b));

  // A brighter beam is wider, and hotter at its core.
  float gap = 0.5 + 0.5 * cos(6.28318 * (gl_FragCoord.y - 0.5) / pitch);
  light *= 1.1 - gap * gap * mix(0.62, 0.36, strength);
  light += 0.07 * strength * strength * strength * (1.0 - gap);

  float falloff = dot(centred, centred) / 2.0;
  light = light * (1.0 - 0.34 * falloff * falloff) + vec3(0.010, 0.022, 0.017) * (1.0 - falloff);

  vec2 corner = abs(curved) * size / 2.0 - size / 2.0 + radius;
  float outside = length(max(corner, 0.0)) - radius;
  light += vec3(0.03, 0.05, 0.04) * smoothstep(-3.0, -1.0, outside);
  colour = vec4(light * brightness * clamp(-outside, 0.0, 1.0), 1.0);
}`;

/** One direction of a Gaussian blur. */
export const BLUR = `${HEAD}
uniform sampler2D picture;
uniform vec2 stride;
uniform float level;
void main() {
  vec4 sum = vec4(0.0);
  for (float tap = -6.0; tap <= 6.0; tap++) {
    sum += vec4(textureLod(picture, place + tap * stride, level).rgb, 1.0) * exp(-tap * tap / 16.0);
  }
  colour = sum / sum.a;
}`;

/** The tubes, a tight halo and a wide glow, under the overlay. */
export const FINISH = `${HEAD}
uniform sampler2D picture, glow, overlay;
uniform float overlaid;
void main() {
  vec2 upright = vec2(place.x, 1.0 - place.y);
  vec3 light = textureLod(picture, upright, 0.0).rgb;
  vec3 haze = 0.22 * textureLod(picture, upright, 2.3).rgb + 0.42 * texture(glow, upright).rgb;
  light += haze * (1.0 - light);
  vec4 over = textureLod(overlay, upright, 0.0) * overlaid;
  colour = vec4(light * (1.0 - over.a) + over.rgb, 1.0);
}`;
