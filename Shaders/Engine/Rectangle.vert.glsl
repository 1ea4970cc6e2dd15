#version 150

// Left, bottom, right and top, in clip space.
uniform vec4 corners;

void main()
{
  gl_Position = vec4(mix(corners.xy, corners.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1)), 0, 1);
}
