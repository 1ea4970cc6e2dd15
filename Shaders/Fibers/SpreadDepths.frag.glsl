#version 150

// Makes the moments four times coarser. The filter is a tent, as a box would show as squares.

uniform sampler2D finer;

out vec4 moments;

void main()
{
  vec2 perTexel = 1.0 / vec2(textureSize(finer, 0));
  moments = vec4(0);
  for (int index = 0; index < 16; ++index)
  {
    vec2 offset = 2.0 * vec2(index & 3, index >> 2) - 3.0;
    vec2 weights = (4.0 - abs(offset)) / 8.0;
    moments += weights.x * weights.y * texture(finer, (4.0 * gl_FragCoord.xy + offset) * perTexel);
  }
}
