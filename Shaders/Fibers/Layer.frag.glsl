#version 150

// Blends the samples that shaders have summed into the view. VTK's passes for translucent things
// put their own code where the marks are.

#include "Fibers/LayerBlend.glsl"
#include "Fibers/LayerSums.glsl"

uniform sampler2D layer;

//VTK::Output::Dec
//VTK::DepthPeeling::Dec

void main()
{
  vec4 sums = texelFetch(layer, ivec2(place * texels), 0);
  float samples = floor(sums.r / SampleMark);
  if (samples == 0.0)
  {
    discard;
  }
  gl_FragDepth = DepthOfCloseness(sums.a);
  //VTK::DepthPeeling::PreColor
  gl_FragData[0] =
    vec4((sums.rgb - vec3(samples * SampleMark, 0, 0)) / samples, samples * opacityOfSample);
  //VTK::DepthPeeling::Impl
}
