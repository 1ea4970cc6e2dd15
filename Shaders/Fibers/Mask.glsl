// Representations/Fibers/Core/FibletMask.h. For each group there are three words: the records that
// are shown, those that are cut, and where the bounds of their toggles start.

layout(std430, binding = 7) readonly buffer Mask
{
  uint maskWords[];
};

uint ShownRecords(uint group)
{
  return frame.hasMask ? maskWords[3u * group] : ~0u;
}

uint CutRecords(uint group)
{
  return frame.hasMask ? maskWords[3u * group + 1u] : 0u;
}

bool IsKept(uint record, float place)
{
  uint group = record / GroupSize;
  uint bit = 1u << record % GroupSize;
  uint cut = CutRecords(group);
  if ((cut & bit) == 0u)
  {
    return true;
  }
  uint bounds = maskWords[3u * group + 2u] + uint(bitCount(cut & bit - 1u));
  bool kept = false;
  for (uint toggle = maskWords[bounds]; toggle < maskWords[bounds + 1u]; ++toggle)
  {
    kept = kept != place >= uintBitsToFloat(maskWords[toggle]);
  }
  return kept;
}
