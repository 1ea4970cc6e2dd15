// What every shader takes that blends a layer into the view.

uniform vec2 texels;
uniform float opacityOfSample;
uniform float lead;
uniform vec2 band;

in vec2 place;

float DepthOfCloseness(float closeness)
{
  return band.x + band.y * max(1.0 - closeness - lead, 0.0);
}
