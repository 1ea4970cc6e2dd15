#version 150

// Blends a Picture of Representations/Cortex/Core/BrainPicture.h into the view. VTK's passes for
// translucent things put their own code where the marks are.

uniform sampler2D colors;
uniform sampler2D depths;
// The share of the picture that the view covers.
uniform vec2 covered;

in vec2 place;

//VTK::Output::Dec
//VTK::DepthPeeling::Dec

void main()
{
  vec4 light = textureLod(colors, place * covered, 0.0);
  if (light.a < 0.002)
  {
    discard;
  }
  gl_FragDepth = textureLod(depths, place * covered, 0.0).x;
  //VTK::DepthPeeling::PreColor
  gl_FragData[0] = vec4(light.rgb / light.a, light.a);
  //VTK::DepthPeeling::Impl
}
