#include "Common/Core/Mesh/Sections.h"

#include "Common/Core/Parallel.h"

namespace tomotract
{

std::vector<SectionSegment> SectionOf(
  const PreciseMesh& mesh, const Vector& origin, const Vector& normal)
{
  const auto heightOf = [&](std::size_t point) { return Dot(mesh.points[point] - origin, normal); };
  constexpr std::uint8_t Below = 1;
  constexpr std::uint8_t On = 2;
  constexpr std::uint8_t Above = 4;
  std::vector<std::uint8_t> sides(mesh.points.size());
  ForEach(sides.size(),
    [&](std::size_t point)
    {
      const double height = heightOf(point);
      sides[point] = height < 0 ? Below : height > 0 ? Above : On;
    });

  const auto cut = [&](std::size_t index, std::vector<SectionSegment>& segments)
  {
    const Triangle& corners = mesh.triangles[index];
    const int met = sides[corners[0]] | sides[corners[1]] | sides[corners[2]];
    std::array<Vector, 3> ends{};
    int count = 0;
    for (int corner = 0; corner < 3 && met != Below && met != Above; ++corner)
    {
      const VertexId from = corners[corner];
      const VertexId to = corners[(corner + 1) % 3];
      if (sides[from] == On)
      {
        ends[count++] = mesh.points[from];
      }
      else if ((sides[from] | sides[to]) == (Below | Above))
      {
        ends[count++] =
          Mix(mesh.points[from], mesh.points[to], heightOf(from) / (heightOf(from) - heightOf(to)));
      }
    }
    if (count == 2)
    {
      segments.push_back({ { ends[0], ends[1] }, index });
    }
  };
  constexpr std::size_t RunSize = 1 << 16;
  std::vector<std::vector<SectionSegment>> runs(mesh.triangles.size() / RunSize + 1);
  ForEach(runs.size(),
    [&](std::size_t run)
    {
      const std::size_t end = std::min((run + 1) * RunSize, mesh.triangles.size());
      for (std::size_t index = run * RunSize; index < end; ++index)
      {
        cut(index, runs[run]);
      }
    });
  std::vector<SectionSegment> all;
  for (const std::vector<SectionSegment>& run : runs)
  {
    all.insert(all.end(), run.begin(), run.end());
  }
  return all;
}

}
