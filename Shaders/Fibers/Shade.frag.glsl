#version 150

// Lights the visibility buffer as illuminated lines, into a layer.

#include "Fibers/Output.glsl"
#include "Fibers/VisibilityKey.glsl"
#ifdef OCCLUSION
#include "Fibers/Occlusion.glsl"
#endif

#ifndef LIGHTS
#define LIGHTS 1
#endif

uniform usampler2D keys;
// From a pixel of the layer to one of the keys.
uniform vec2 keyOffset;
// The direction to the eye, in view space, is (xy * pixel + zw, 1).
uniform vec4 eyeTerms;

// Otherwise the color is the keys' paint.
uniform bool isSolid;
uniform vec3 solidColor;
// Ambient, diffuse and specular.
uniform vec3 material;

// In view space, the brightest first.
uniform vec3 lightDirections[LIGHTS];
uniform vec3 lightColors[LIGHTS];

#ifdef TUBES
vec3 Normal(uvec2 key, vec3 eye)
{
  vec2 place = 2.0 * PaintOf(key).xy - 1.0;
  return vec3(place, 0) + sqrt(max(1.0 - dot(place, place), 0.0)) * eye;
}

float Diffuse(vec3 tangent, vec3 normal, vec3 light)
{
  return max(dot(normal, light), 0.0);
}

float Specular(vec3 tangent, vec3 normal, vec3 halfway)
{
  return pow(max(dot(normal, halfway), 1e-6), 30.0);
}
#else
vec3 Normal(uvec2 key, vec3 eye)
{
  return eye;
}

// The mean over the half of a thin cylinder that faces the eye, roughly. The factor keeps white
// fibers just short of saturation under ParaView's light kit.
float Diffuse(vec3 tangent, vec3 normal, vec3 light)
{
  float along = dot(tangent, light);
  return 0.44 * (sqrt(max(1.0 - along * along, 0.0)) + dot(normal, light));
}

// A cylinder has a normal that mirrors the light if the halfway vector is across it.
float Specular(vec3 tangent, vec3 normal, vec3 halfway)
{
  float along = dot(tangent, halfway);
  float highlight = max(1.0 - along * along, 0.0);
  for (int squaring = 0; squaring < 5; ++squaring)
  {
    highlight *= highlight;
  }
  return highlight;
}
#endif

void main()
{
  vec2 pixel = gl_FragCoord.xy + keyOffset;
  uvec2 key = texelFetch(keys, ivec2(pixel), 0).xy;
  if (IsEmpty(key))
  {
    discard;
  }
  vec3 base = isSolid ? solidColor : PaintOf(key);
  vec3 tangent = TangentOf(key);
  vec3 eye = normalize(vec3(eyeTerms.xy * pixel + eyeTerms.zw, 1));
  vec3 across = Normal(key, eye);
  across -= dot(across, tangent) * tangent;
  vec3 normal = across * inversesqrt(dot(across, across) + 1e-12);
  vec3 diffuse = vec3(0);
  for (int light = 0; light < LIGHTS; ++light)
  {
    diffuse += lightColors[light] * Diffuse(tangent, normal, lightDirections[light]);
  }
  vec3 lit = base * (material.x + material.y * diffuse);
  lit += max(1.0 - lit, 0.0) * material.z * lightColors[0] *
    Specular(tangent, normal, normalize(eye + lightDirections[0] + 1e-6));

  float closeness = ClosenessOf(key);
#ifdef OCCLUSION
  lit *= min(Openness(pixel, closeness), 1.0);
#endif
  Output(lit, closeness);
}
