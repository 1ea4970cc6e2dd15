#include "Fibers/Core/Selection/Solids.h"

#include "Common/Core/Blocks.h"
#include "Fibers/Core/Selection/SegmentMath.h"

#include <mutex>
#include <optional>
#include <set>

namespace tomotract
{
namespace
{

using ShellList = std::vector<std::uint32_t>;

/// Finds the shells that each lies wholly in. It may touch them from inside.
class NestingSurvey
{
public:
  NestingSurvey(const ClosedMesh& closedMesh, const MeshCrossings& meshCrossings)
    : mesh(closedMesh)
    , crossings(meshCrossings)
    , triangles(closedMesh.isWound.size())
    , around(closedMesh.isWound.size())
    , touches(closedMesh.isWound.size())
  {
    for (std::uint32_t triangle = 0; triangle < this->mesh.triangles.size(); ++triangle)
    {
      this->triangles[this->mesh.shells[triangle]].push_back(triangle);
    }
  }

  std::vector<ShellList> Run(const Monitor& monitor)
  {
    // One line through a shell settles where it lies, unless it meets another shell.
    this->ProbeShells([this](std::size_t shell) { return !this->around[shell]; });
    this->FollowEdges(monitor);
    this->ProbeShells(
      [this](std::size_t shell) { return this->touches[shell] && this->IsNested(shell); });
    std::vector<ShellList> result;
    result.reserve(this->around.size());
    for (const std::optional<ShellList>& shells : this->around)
    {
      result.push_back(shells.value_or(ShellList()));
    }
    return result;
  }

private:
  bool IsNested(std::size_t shell) const
  {
    return this->around[shell] && !this->around[shell]->empty();
  }

  template <typename IsOpen>
  void ProbeShells(IsOpen isOpen)
  {
    constexpr std::size_t MostProbes = 256;
    ForEach(this->triangles.size(),
      [&](std::size_t shell)
      {
        const std::size_t count = this->triangles[shell].size();
        const std::size_t probes = std::min(count, MostProbes);
        for (std::size_t probe = 0; probe < probes && isOpen(shell); ++probe)
        {
          this->Probe(this->triangles[shell][probe * count / probes]);
        }
      });
  }

  /// Along a line through the triangle, keeps only the shells that are around all of its shell.
  void Probe(std::uint32_t triangle)
  {
    // Faces that are meant to be flush may differ by the rounding of floats.
    constexpr double LeastShare = 1e-6;
    std::array<Vector, 3> corners{};
    LatticePoint from{};
    for (int axis = 0; axis < 3; ++axis)
    {
      for (int corner = 0; corner < 3; ++corner)
      {
        const std::int64_t steps = this->mesh.points[this->mesh.triangles[triangle][corner]][axis];
        corners[corner][axis] = static_cast<double>(steps);
        from[axis] += steps / 3;
      }
    }
    const Vector normal = Cross(corners[1] - corners[0], corners[2] - corners[0]);
    const auto axis =
      std::ranges::max_element(normal, {}, [](double part) { return std::abs(part); }) -
      normal.begin();
    LatticePoint to = from;
    from[axis] = -ClosedMesh::Reach - 1;
    to[axis] = ClosedMesh::Reach + 1;
    std::vector<MeshCrossings::Crossing> found;
    this->crossings.Find(from, to, found);

    const std::uint32_t shell = this->mesh.shells[triangle];
    Enclosure point;
    for (std::size_t index = 0; index + 1 < found.size(); ++index)
    {
      point.Pass(found[index], this->mesh);
      ShellList here;
      std::ranges::transform(
        point.Windings(), std::back_inserter(here), &Enclosure::Winding::shell);
      if (std::erase(here, shell) > 0 && found[index + 1].share - found[index].share > LeastShare)
      {
        ShellList common;
        std::ranges::set_intersection(
          here, this->around[shell].value_or(here), std::back_inserter(common));
        this->around[shell] = std::move(common);
      }
    }
  }

  /// Where an edge of one shell pierces another, neither lies in the other.
  void FollowEdges(const Monitor& monitor)
  {
    std::vector<bool> matters(this->around.size());
    for (std::uint32_t shell = 0; shell < this->around.size(); ++shell)
    {
      for (const std::uint32_t outer : this->around[shell].value_or(ShellList()))
      {
        matters[shell] = matters[outer] = true;
      }
    }
    std::mutex mutex;
    constexpr std::size_t TrianglesInJob = 4096;
    ForBlocks(
      this->mesh.triangles.size(), TrianglesInJob,
      [&](std::size_t first, std::size_t end)
      {
        std::vector<MeshCrossings::Crossing> found;
        for (std::size_t edge = 3 * first; edge < 3 * end; ++edge)
        {
          const std::uint32_t shell = this->mesh.shells[edge / 3];
          const std::uint32_t from = this->mesh.triangles[edge / 3][edge % 3];
          const std::uint32_t to = this->mesh.triangles[edge / 3][(edge + 1) % 3];
          if (!matters[shell] || (this->mesh.isWound[shell] && from > to))
          {
            continue;
          }
          this->crossings.Find(this->mesh.points[from], this->mesh.points[to], found, shell);
          for (const MeshCrossings::Crossing& crossing : found)
          {
            const std::scoped_lock lock(mutex);
            this->Meet(shell, this->mesh.shells[crossing.triangle], crossing.pierces);
            this->Meet(this->mesh.shells[crossing.triangle], shell, crossing.pierces);
          }
        }
      },
      monitor);
  }

  void Meet(std::uint32_t shell, std::uint32_t other, bool pierces)
  {
    this->touches[shell] = true;
    if (pierces && this->around[shell])
    {
      std::erase(*this->around[shell], other);
    }
  }

  const ClosedMesh& mesh;
  const MeshCrossings& crossings;
  std::vector<std::vector<std::uint32_t>> triangles;
  /// Nothing until a line has passed through the shell's inside.
  std::vector<std::optional<ShellList>> around;
  std::vector<bool> touches;
};

}

void Enclosure::Pass(const MeshCrossings::Crossing& crossing, const ClosedMesh& mesh)
{
  const std::uint32_t shell = mesh.shells[crossing.triangle];
  const int turn = crossing.entersFront ? 1 : -1;
  const auto place = std::ranges::lower_bound(this->windings, shell, {}, &Winding::shell);
  if (place == this->windings.end() || place->shell != shell)
  {
    this->windings.insert(place, { shell, turn });
    return;
  }
  place->turns += turn;
  if (place->turns == 0 || !mesh.isWound[shell])
  {
    this->windings.erase(place);
  }
}

Solids::Solids(const ClosedMesh& mesh, const MeshCrossings& crossings, const Monitor& monitor)
  : depths(mesh.isWound.size())
  , parents(mesh.isWound.size())
{
  if (mesh.isWound.size() == 1)
  {
    return;
  }
  const std::vector<ShellList> around = NestingSurvey(mesh, crossings).Run(monitor);
  std::ranges::transform(around, this->depths.begin(), &ShellList::size);
  for (std::size_t shell = 0; shell < around.size(); ++shell)
  {
    ShellList inward = around[shell];
    std::ranges::sort(inward, std::greater(), [this](auto outer) { return this->depths[outer]; });
    std::set<std::uint32_t> farther;
    for (const std::uint32_t outer : inward)
    {
      // Twins lie in each other and are equally deep. Neither is a hollow of the other.
      if (this->depths[outer] < this->depths[shell] && !farther.contains(outer))
      {
        this->parents[shell].push_back(outer);
        std::ranges::copy_if(around[outer], std::inserter(farther, farther.end()),
          [&](std::uint32_t other) { return this->depths[other] < this->depths[outer]; });
      }
    }
  }
}

bool Solids::Fill(const Enclosure& point) const
{
  thread_local ShellList shells;
  thread_local ShellList hollowed;
  shells.clear();
  hollowed.clear();
  std::ranges::transform(point.Windings(), std::back_inserter(shells), &Enclosure::Winding::shell);
  std::ranges::sort(shells, std::greater(), [this](auto shell) { return this->depths[shell]; });
  for (const std::uint32_t shell : shells)
  {
    if (std::ranges::find(hollowed, shell) == hollowed.end())
    {
      if (this->parents[shell].empty())
      {
        return true;
      }
      hollowed.insert(hollowed.end(), this->parents[shell].begin(), this->parents[shell].end());
    }
  }
  return false;
}

}
