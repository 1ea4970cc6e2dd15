// What the stages that cull and decode know of a frame. GpuFrame.h has the same layout, and
// ScreenProjection.h says what the values mean.

const uint GroupSize = 32u;

layout(std140, binding = 0) uniform Frame
{
  vec4 forms[4];
  vec4 planes[6];
  vec4 tangentToView[3];
  vec4 shifts[4];
  vec3 across;
  float weightSlope;
  vec3 along;
  float slack;
  ivec2 size;
  ivec2 pyramidCells;
  float tolerance;
  float coarsePixels;
  int pass;
  int paintKind;
  int paletteSteps;
  uint firstGroup;
  bool hasMask;
  // The compute back end draws a second time, for the low words of its keys.
  bool isRepeat;
  uint sliceStart;
  uint fiberStride;
  // Negative for the color of the direction.
  int plainColor;
  int samples;
  bool cullsSegments;
  bool counts;
  uint records;
  float setback;
}
frame;

// Where a sample's picture starts in an image of all.
ivec2 CornerOf(int sampleIndex)
{
  return frame.size * ivec2(sampleIndex & 1, sampleIndex >> 1);
}

vec4 Project(vec3 point)
{
  vec4 whole = vec4(point, 1);
  return vec4(dot(frame.forms[0], whole), dot(frame.forms[1], whole), dot(frame.forms[2], whole),
    dot(frame.forms[3], whole));
}
