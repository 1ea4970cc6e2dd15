#version 150

// As Layer.frag.glsl, for the LayerPixel of Representations/Fibers/Core/FiberLayer.h.

#include "Fibers/LayerBlend.glsl"

uniform usampler2D layer;

//VTK::Output::Dec
//VTK::DepthPeeling::Dec

void main()
{
  uvec2 found = texelFetch(layer, ivec2(place * texels), 0).xy;
  if (found.y == 0u)
  {
    discard;
  }
  gl_FragDepth = DepthOfCloseness(float(int(found.y) - 1) / 16777214.0);
  //VTK::DepthPeeling::PreColor
  gl_FragData[0] = vec4(ivec4((uvec4(found.x) >> uvec4(0, 8, 16, 24)) & 255u)) *
    vec4(vec3(1.0 / 255.0), opacityOfSample);
  //VTK::DepthPeeling::Impl
}
