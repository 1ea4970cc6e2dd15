#version 150

// The left, bottom, right and top of what it fills, in clip space.
uniform vec4 corners = vec4(-1, -1, 1, 1);

out vec2 place;

void main()
{
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = vec4(mix(corners.xy, corners.zw, place), 0, 1);
}
