// How far a pixel is along the line of sight, from the middle of the clipping range and in units of
// that range, so that squares of it keep their precision.

// The distance is (x * closeness + y) / (z * closeness + w).
uniform vec4 distanceTerms;
// A pixel is x * distance + y wide, in the units of the distance.
uniform vec2 pixelTerms;

float DistanceAt(float closeness)
{
  return (distanceTerms.x * closeness + distanceTerms.y) /
    (distanceTerms.z * closeness + distanceTerms.w);
}

float ClosenessAt(float distance)
{
  return (distanceTerms.y - distance * distanceTerms.w) /
    (distance * distanceTerms.z - distanceTerms.x);
}

float PixelSizeAt(float distance)
{
  return pixelTerms.x * distance + pixelTerms.y;
}
