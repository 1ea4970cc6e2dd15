#version 150

// Puts the ViewPixels of Representations/Common/RankPixels.h back into the view.

uniform usampler2D pixels;

in vec2 place;

//VTK::Output::Dec

void main()
{
  uvec2 pixel = texelFetch(pixels, ivec2(place * vec2(textureSize(pixels, 0))), 0).xy;
  gl_FragData[0] = vec4((uvec4(pixel.x) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  gl_FragDepth = 1.0 - float(pixel.y) / 16777216.0;
}
