// Takes rays from tile to tile, as Shaders/Octree/Cast.comp.glsl does. A vector holds the next
// samples of one ray, so rays never wait for each other.
#include "Representations/Octree/Core/Cpu/Beam.h"

#include <optional>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Octree/Core/Cpu/RayMarching.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Octree/Core/Cpu/Modes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::octree::HWY_NAMESPACE
{
namespace
{

/// From 0 to 1, with no clumps. These are the steps of the R2 sequence.
HWY_INLINE float NoiseAt(std::uint32_t column, std::uint32_t row)
{
  return static_cast<float>((column * 3242174889U + row * 2447445414U) >> 8) / (1 << 24);
}

/// A ray within one level. Tile k spans from k to k + 1 times TileSpan in its coordinates.
struct LevelRay
{
  struct Tile
  {
    Page page;
    Point corner;
  };

  HWY_INLINE LevelRay(const RayJob::Level& rayLevel, const Ray& ray)
    : level(rayLevel)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->origin[axis] =
        ray.origin[axis] * this->level.scale[axis] + this->level.offset[axis] + TileShift;
      this->direction[axis] = ray.direction[axis] * this->level.scale[axis];
      this->inverse[axis] = Reciprocal(this->direction[axis]);
    }
  }

  HWY_INLINE Tile TileAt(float t) const
  {
    Tile tile{};
    for (int axis = 2; axis >= 0; --axis)
    {
      const float position = this->origin[axis] + t * this->direction[axis];
      const int place =
        std::clamp(static_cast<int>(position / TileSpan), 0, this->level.tiles[axis] - 1);
      tile.page = tile.page * this->level.tiles[axis] + place;
      tile.corner[axis] = static_cast<float>(place * TileSpan);
    }
    tile.page += this->level.firstPage;
    return tile;
  }

  /// Where the ray leaves a tile and as many as `around` to each side of it.
  HWY_INLINE float ExitOf(const Tile& tile, std::uint32_t around) const
  {
    const auto reach = static_cast<float>(around * TileSpan);
    float exit = Far;
    for (int axis = 0; axis < 3; ++axis)
    {
      const float side = tile.corner[axis] + (this->inverse[axis] > 0 ? TileSpan + reach : -reach);
      exit = std::min(exit, (side - this->origin[axis]) * this->inverse[axis]);
    }
    return exit;
  }

  HWY_INLINE TileRay Within(const CpuPass& pass, const Tile& tile) const
  {
    const PageEntry& entry = pass.entries[tile.page];
    const bool isResident = entry.GetKind() == PageEntry::Resident;
    return { pass, this->level, isResident ? pass.tiles[entry.Argument()].data() : nullptr,
      entry.quantity,
      { this->origin[0] - tile.corner[0], this->origin[1] - tile.corner[1],
        this->origin[2] - tile.corner[2] },
      this->direction };
  }

  const RayJob::Level& level;
  Point origin{};
  Point direction{};
  Point inverse{};
};

class March
{
public:
  HWY_INLINE March(const CpuPass& cpuPass, const Ray& wholeRay, RayState& rayState,
    std::vector<Page>& reportedPages, std::uint32_t column, std::uint32_t row)
    : pass(cpuPass)
    , job(cpuPass.job)
    , ray(wholeRay)
    , state(rayState)
    , reported(reportedPages)
    , sum(cpuPass, wholeRay, rayState)
    , phase(cpuPass.job.jitters ? NoiseAt(column, row) : 0.5F)
    , delay(1 + (MostLevelDelay - 1) * NoiseAt(row, column))
  {
  }

  /// Leaves the ray waiting, or finished with its pixel as its sum.
  HWY_INLINE void Run()
  {
    float& t = this->state.next;
    t = std::max(t, this->ray.begin);
    Outcome outcome = Outcome::GoesOn;
    while (outcome == Outcome::GoesOn && t < this->ray.end)
    {
      t = t >= this->ray.holeBegin ? std::max(t, this->ray.holeEnd.place) : t;
      float end = std::min(this->ray.end, t < this->ray.holeBegin ? this->ray.holeBegin : Far);
      const int level = this->LevelAt(t, end);
      outcome = t < this->standInEnd ? this->Cross(this->standIn, std::min(end, this->standInEnd))
                                     : this->Cross(level, end);
    }
    this->sum.Flush();
    if (outcome == Outcome::Waits)
    {
      return;
    }
    t = Far;
    std::array<float, 4>& pixel = this->state.sum;
    if (outcome != Outcome::MeetsDamage)
    {
      pixel = this->sum.Pixel();
      return;
    }
    pixel = this->job.classification->mode == RayMode::Composite ? pixel : std::array<float, 4>{};
    pixel = { pixel[0] + 1 - pixel[3], pixel[1], pixel[2] + 1 - pixel[3], 1 };
  }

private:
  enum class Outcome
  {
    GoesOn,
    Ends,
    Waits,
    MeetsDamage,
  };

  HWY_INLINE void Report(Page page)
  {
    std::atomic<std::uint32_t>& stamp = this->pass.stamps[page];
    if (stamp.load(std::memory_order_relaxed) != this->pass.stamp &&
      stamp.exchange(this->pass.stamp) != this->pass.stamp)
    {
      this->reported.push_back(page);
    }
  }

  /// Also lowers `end` to where the next level begins. Rays differ a little in that, so that the
  /// change leaves no seam.
  HWY_INLINE int LevelAt(float t, float& end) const
  {
    const auto [atCenter, perDepth] = this->job.pixelSize;
    int level = this->job.finestLevel;
    for (; level + 1 < std::ssize(this->job.levels); ++level)
    {
      const float size = this->job.levels[level + 1].detailSize;
      const float next = perDepth > 0
        ? (size * this->delay - atCenter) / perDepth * this->ray.lengthPerDepth
        : (size <= atCenter ? -Far : Far);
      if (next > t)
      {
        end = std::min(end, next);
        break;
      }
    }
    return level;
  }

  /// Takes the ray on towards `end` in one level.
  HWY_INLINE Outcome Cross(int level, float end)
  {
    const LevelRay within(this->job.levels[level], this->ray);
    const float step = within.level.step;
    const float rate = 1 / step;
    const float first = this->ray.entry + this->phase * step;
    const float begin = std::exchange(this->state.next, end);
    const bool reports = this->job.reportsResidents && begin >= this->standInEnd;
    const float last = std::ceil((end - first) * rate);
    for (float number = std::ceil((begin - first) * rate), runEnd = 0; number < last;
         number = runEnd) // NOLINT(bugprone-float-loop-counter): these are whole numbers.
    {
      const LevelRay::Tile tile = within.TileAt(first + number * step);
      const PageEntry& entry = this->pass.entries[tile.page];
      const PageEntry::Kind kind = entry.GetKind();
      const float exit = within.ExitOf(tile, kind == PageEntry::Empty ? entry.Argument() - 1 : 0);
      runEnd = std::min(std::max(std::ceil((exit - first) * rate), number + 1), last);
      if (kind == PageEntry::Empty || this->sum.Outdoes(entry))
      {
        continue;
      }
      const bool waits = kind == PageEntry::Missing && !this->job.fallsBack;
      if (reports || waits)
      {
        this->Report(tile.page);
      }
      if (waits || (kind == PageEntry::Missing && level + 1 < std::ssize(this->job.levels)))
      {
        this->state.next = std::max(first + (number - 0.5F) * step, begin);
        const float missingEnd = first + (runEnd - 0.5F) * step;
        this->standIn = level + 1;
        this->standInEnd = runEnd == last || missingEnd <= this->state.next ? end : missingEnd;
        return waits ? Outcome::Waits : Outcome::GoesOn;
      }
      if (kind == PageEntry::Damaged)
      {
        this->state.surface = std::min(this->state.surface, first + number * step);
        return Outcome::MeetsDamage;
      }
      if (kind != PageEntry::Missing && entry.cells != 0 &&
        this->Sample(within.Within(this->pass, tile), entry.cells, level, first, number, runEnd))
      {
        return this->job.classification->mode == RayMode::Isosurface
          ? this->Refine(within, tile, begin)
          : Outcome::Ends;
      }
    }
    return Outcome::GoesOn;
  }

  /// Takes the samples from `number` up to `end`. True if the ray ends.
  HWY_INLINE bool Sample(
    const TileRay& tile, std::uint64_t cells, int level, float first, float number, float end)
  {
    const Floats step = All(this->job.levels[level].step);
    for (auto next = static_cast<int>(number); next < static_cast<int>(end);)
    {
      const Floats numbers = hn::ConvertTo(df, hn::Set(di, next) + hn::Iota(di, 0));
      const Floats t = hn::MulAdd(numbers, step, All(first));
      const Floats3 position = tile.PositionAt(t);
      const Mask lanes = numbers < All(end);
      // A vector begins with a sample that may show. The others in it need not.
      const std::ptrdiff_t idle = cells == ~std::uint64_t{ 0 }
        ? 0
        : hn::FindFirstTrue(df, hn::And(lanes, TileRay::IsIn(cells, position)));
      if (idle == 0 && this->sum.Add(tile, level, t, position, lanes))
      {
        return true;
      }
      next += idle > 0 ? static_cast<int>(idle) : LaneCount;
    }
    return false;
  }

  /// Finds the surface between the sample that has hit it and the one before, and lights it.
  Outcome Refine(const LevelRay& within, LevelRay::Tile tile, float begin)
  {
    const float hit = this->state.surface;
    const Ray::Face& face = this->ray.FaceBefore(hit);
    float inside = hit;
    float outside = std::max(hit - within.level.step, face.place);
    Floats3 gradient{ All(0), All(0), All(0) };
    for (int round = 0; round < 9; ++round)
    {
      const float t = (outside + inside) / 2;
      const LevelRay::Tile other = within.TileAt(t);
      const PageEntry::Kind kind = this->pass.entries[other.page].GetKind();
      if (kind == PageEntry::Missing && this->job.refinesExactly)
      {
        this->Report(other.page);
        this->state.next = std::max(hit - within.level.step / 2, begin);
        this->state.surface = Far;
        return Outcome::Waits;
      }
      const TileRay probe = within.Within(this->pass, other);
      const bool isInside = (kind == PageEntry::Resident || kind == PageEntry::Constant) &&
        hn::AllTrue(df, this->sum.Accepts(probe.QuantityAt(probe.PositionAt(All(t)), gradient)));
      (isInside ? inside : outside) = t;
      tile = isInside ? other : tile;
    }
    const Point& plain = this->job.classification->plainColor;
    Floats3 color{ All(plain[0]), All(plain[1]), All(plain[2]) };
    if (this->job.shades)
    {
      const TileRay probe = within.Within(this->pass, tile);
      gradient = outside == face.place
        ? Floats3{ All(face.normal[0]), All(face.normal[1]), All(face.normal[2]) }
        : probe.GradientAt(probe.PositionAt(All(inside)));
      color = Lit(this->job, color, gradient, this->ray.direction);
    }
    this->state.surface = inside;
    this->state.sum = { hn::GetLane(color.x), hn::GetLane(color.y), hn::GetLane(color.z), 1 };
    return Outcome::Ends;
  }

  const CpuPass& pass;
  const RayJob& job;
  const Ray& ray;
  RayState& state;
  std::vector<Page>& reported;
  RaySum sum;
  float phase;
  float delay;
  /// While a coarser level stands in for a missing tile.
  int standIn = 0;
  float standInEnd = -Far;
};

HWY_INLINE std::uint32_t Packed(const std::array<float, 4>& color)
{
  std::uint32_t packed = 0;
  for (int channel = 0; channel < 4; ++channel)
  {
    const float share = color[channel] > 0 ? std::min(color[channel], 1.0F) : 0;
    packed |= static_cast<std::uint32_t>(std::rint(share * 255)) << 8 * channel;
  }
  return packed;
}

/// True if it waits. The first ray of a group that needs `occupied` finds it.
HWY_INLINE bool CastRay(const CpuPass& pass, int column, int row,
  std::optional<DepthSpan>& occupied, std::vector<Page>& reported)
{
  const RayJob& job = pass.job;
  const auto pixel = [&](int ray)
  { return (static_cast<float>(ray) + 0.5F) * static_cast<float>(job.stride); };
  const auto inScene = [&](int ray, int size)
  { return static_cast<std::size_t>(std::min(ray * job.stride + job.stride / 2, size - 1)); };
  const HostDepths& scene = pass.scene;
  const float sceneDepth = job.seesScene
    ? scene.values[inScene(row, scene.height) * scene.width + inScene(column, scene.width)]
    : 1;

  const std::size_t index = static_cast<std::size_t>(row) * pass.rays.width + column;
  RayState& state = pass.rays.states[index];
  if (job.startsAnew || state.sceneDepth != sceneDepth)
  {
    state = { .sceneDepth = sceneDepth };
  }
  if (state.next == Far)
  {
    return false;
  }
  if (!occupied)
  {
    occupied = OccupiedDepths(pass, column - column % GroupSide, row - row % GroupSide);
  }
  if (occupied->IsEmpty() && state.next == -Far)
  {
    state.next = pass.rays.surfaceDepths[index] = Far;
    pass.rays.pixels[index] = 0;
    return false;
  }
  Ray ray(job, pixel(column), pixel(row), sceneDepth);
  ray.begin = std::max(ray.begin, occupied->begin * ray.lengthPerDepth);
  ray.end = std::min(ray.end, occupied->end * ray.lengthPerDepth);
  March(pass, ray, state, reported, column + job.pictureOffset[0], row + job.pictureOffset[1])
    .Run();
  pass.rays.pixels[index] = Packed(state.sum);
  pass.rays.surfaceDepths[index] = state.surface == Far ? Far : state.surface / ray.lengthPerDepth;
  return state.next != Far;
}

}

bool CastGroupKernel(const CpuPass& pass, RayGroup group, std::vector<Page>& reported)
{
  const int firstColumn = static_cast<int>(group & 0xFFFF) * GroupSide;
  const int firstRow = static_cast<int>(group >> 16) * GroupSide;
  bool waits = false;
  std::optional<DepthSpan> occupied;
  const auto [lowRow, endRow] = pass.job.rows;
  for (int row = std::max(firstRow, lowRow); row < std::min(firstRow + GroupSide, endRow); ++row)
  {
    for (int column = firstColumn; column < firstColumn + GroupSide; ++column)
    {
      waits = CastRay(pass, column, row, occupied, reported) || waits;
    }
  }
  return waits;
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract::octree
{

HWY_EXPORT(CastGroupKernel);

bool CastGroup(const CpuPass& pass, RayGroup group, std::vector<Page>& reported)
{
  return HWY_DYNAMIC_DISPATCH(CastGroupKernel)(pass, group, reported);
}

}
#endif
