// A byte for each record, with a bit for each piece of 8 segments that passed the last frame's
// test. Only one thread reads and writes a record's byte in a pass.

const uint AllPieces = 255u;

layout(std430, binding = 6) buffer Marks
{
  uint marks[];
};

uint MarksOf(uint record)
{
  return marks[record / 4u] >> record % 4u * 8u & AllPieces;
}

void ChangeMarks(uint record, uint before, uint now)
{
  if (before != now)
  {
    atomicXor(marks[record / 4u], (before ^ now) << record % 4u * 8u);
  }
}
