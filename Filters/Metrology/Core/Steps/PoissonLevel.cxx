#include "Metrology/Core/Steps/PoissonLevel.h"

#include "Common/Core/Parallel.h"
#include "Images/Core/Memory.h"
#include "Metrology/Core/GridAxes.h"

#include <numeric>
#include <unordered_map>

namespace tomotract::metrology
{
namespace
{

constexpr int Side = BandField::Side;
constexpr int Nodes = BandField::NodesPerBrick;
/// The band holds at least this many nodes beyond the corners of a sample's cell.
constexpr int BandMargin = 3;

/// A brick with one more layer of nodes all around.
constexpr int Row = Side + 2;
constexpr int Layer = Row * Row;
using Padded = std::array<float, static_cast<std::size_t>(Layer) * Row>;

constexpr int PaddedPlace(int x, int y, int z)
{
  return (z + 1) * Layer + (y + 1) * Row + x + 1;
}

/// Calls `visit` with the place of each of a brick's rows, and with its place when padded.
template <typename Visit>
void ForRows(Visit&& visit)
{
  for (int row = 0; row < Side * Side; ++row)
  {
    visit(row * Side, PaddedPlace(0, row % Side, row / Side));
  }
}

VoxelRange CornersOf(Point position)
{
  const Index cell = CellOf(position);
  return { cell, { cell[0] + 2, cell[1] + 2, cell[2] + 2 } };
}

double DotOfBricks(const float* a, const float* b)
{
  // Separate sums, so that they fit a vector.
  std::array<float, Side> sums{};
  for (int row = 0; row < Nodes; row += Side)
  {
    for (int x = 0; x < Side; ++x)
    {
      sums[x] += a[row + x] * b[row + x];
    }
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// The equations of the band's nodes: minus the Laplacian plus the screening on the left, and the
/// divergence of the normals on the right. A brick's rows are made by one thread, which visits
/// every sample that touches it, so the result does not depend on the number of threads.
class Band
{
public:
  explicit Band(std::span<const PoissonSample> allSamples)
    : samples(allSamples)
  {
    std::unordered_map<CellKey, std::vector<VertexId>> ofBricks;
    for (VertexId index = 0; index < this->samples.size(); ++index)
    {
      const VoxelRange corners = CornersOf(this->samples[index].position);
      ForVoxelsIn(BandField::BricksOf(Grown(corners, BandMargin)),
        [&](const Index& brick) { ofBricks.try_emplace(KeyOf(brick)); });
      ForVoxelsIn(BandField::BricksOf(Grown(corners, 1)),
        [&](const Index& brick) { ofBricks[KeyOf(brick)].push_back(index); });
    }
    for (const auto& [key, list] : ofBricks)
    {
      this->keys.push_back(key);
    }
    std::sort(this->keys.begin(), this->keys.end());
    this->bricks.resize(this->keys.size());
    for (std::size_t index = 0; index < this->keys.size(); ++index)
    {
      this->bricks[index].samples = std::move(ofBricks[this->keys[index]]);
    }
    ForEach(this->keys.size(), [&](std::size_t index) { this->Connect(index); });
  }

  const std::vector<CellKey>& Keys() const { return this->keys; }

  /// Nodes outside the band are 0.
  Padded Gather(std::size_t index, const std::vector<float>& values) const
  {
    Padded padded;
    for (int z = -1; z <= Side; ++z)
    {
      for (int y = -1; y <= Side; ++y)
      {
        const int around = 9 * ((z + Side) / Side) + 3 * ((y + Side) / Side);
        const int row = ((z + Side) % Side * Side + (y + Side) % Side) * Side;
        const auto rowOf = [&](int side)
        {
          static constexpr std::array<float, Side> Zeros{};
          const std::int64_t other = this->bricks[index].neighbors[around + side];
          return other < 0 ? Zeros.data() : &values[other * Nodes + row];
        };
        padded[PaddedPlace(-1, y, z)] = rowOf(0)[Side - 1];
        std::copy_n(rowOf(1), Side, &padded[PaddedPlace(0, y, z)]);
        padded[PaddedPlace(Side, y, z)] = rowOf(2)[0];
      }
    }
    return padded;
  }

  /// The left side, with the screening drawing the samples toward `surfaceValue`.
  void Multiply(std::size_t index, const Padded& values, float surfaceValue, float* result) const
  {
    constexpr std::array Corners{ 0, 1, Row, Row + 1, Layer, Layer + 1, Layer + Row,
      Layer + Row + 1 };
    Padded pulls{};
    const Brick& brick = this->bricks[index];
    const Point first = As<float>(BandField::NodesOf(this->keys[index]).first);
    for (const VertexId id : std::span(brick.samples).first(brick.screened))
    {
      const PoissonSample& sample = this->samples[id];
      const Point at = sample.position - first + Point{ 1, 1, 1 };
      const auto cell = [&](int axis) { return std::min(static_cast<int>(at[axis]), Side); };
      const int place = cell(2) * Layer + cell(1) * Row + cell(0);
      const Point up = at - As<float>(Index{ cell(0), cell(1), cell(2) });
      const Point down = Point{ 1, 1, 1 } - up;
      const std::array across{ down[1] * down[2], up[1] * down[2], down[1] * up[2], up[1] * up[2] };
      std::array<float, 8> weights;
      float value = -surfaceValue;
      for (int corner = 0; corner < 8; ++corner)
      {
        weights[corner] = across[corner / 2] * (corner % 2 == 0 ? down[0] : up[0]);
        value += weights[corner] * values[place + Corners[corner]];
      }
      for (int corner = 0; corner < 8; ++corner)
      {
        pulls[place + Corners[corner]] += weights[corner] * (value * sample.screening);
      }
    }
    ForRows(
      [&](int plain, int padded)
      {
        std::array<float, Side> row;
        for (int x = 0; x < Side; ++x)
        {
          const float* at = &values[padded + x];
          row[x] = 6 * *at - (at[-1] + at[1] + at[-Row] + at[Row] + at[-Layer] + at[Layer]) +
            pulls[padded + x];
        }
        std::copy(row.begin(), row.end(), result + plain);
      });
  }

  /// Each normal is spread by the cubic B-spline, whose slopes are the differences of a spread onto
  /// the grid's edges. So without screening, the solution is the solid blurred by that spline.
  void AddDivergence(std::size_t index, float* result) const
  {
    const Index first = BandField::NodesOf(this->keys[index]).first;
    for (const VertexId id : this->bricks[index].samples)
    {
      const PoissonSample& sample = this->samples[id];
      const Index cell = CellOf(sample.position);
      std::array<std::array<float, 4>, 3> weights{};
      std::array<std::array<float, 4>, 3> slopes{};
      Index start{};
      VoxelRange taps;
      for (int axis = 0; axis < 3; ++axis)
      {
        const float t = sample.position[axis] - static_cast<float>(cell[axis]);
        const float s = 1 - t;
        const float flux = sample.flux[axis] / 2;
        weights[axis] = { s * s * s / 6, (t / 2 - 1) * t * t + 2.0F / 3,
          (s / 2 - 1) * s * s + 2.0F / 3, t * t * t / 6 };
        slopes[axis] = { s * s * flux, (4 - 3 * t) * t * flux, (3 * s - 4) * s * flux,
          -t * t * flux };
        start[axis] = cell[axis] - 1 - first[axis];
        taps.first[axis] = std::max<std::int64_t>(-start[axis], 0);
        taps.end[axis] = std::min<std::int64_t>(Side - start[axis], 4);
      }
      ForVoxelsIn(taps,
        [&](const Index& tap)
        {
          const auto [x, y, z] = tap;
          result[((start[2] + z) * Side + start[1] + y) * Side + start[0] + x] +=
            slopes[0][x] * (weights[1][y] * weights[2][z]) +
            weights[0][x] * (slopes[1][y] * weights[2][z] + weights[1][y] * slopes[2][z]);
        });
    }
  }

private:
  struct Brick
  {
    /// Those whose normals reach it. The first ones have a corner of their cell in it.
    std::vector<VertexId> samples;
    std::size_t screened = 0;
    /// With itself, x fastest, and -1 for those outside the band.
    std::array<std::int32_t, 27> neighbors{};
  };

  void Connect(std::size_t index)
  {
    Brick& brick = this->bricks[index];
    const VoxelRange around = CellsAround(this->keys[index]);
    brick.neighbors.fill(-1);
    ForKeysIn(this->keys, around,
      [&](std::size_t other)
      {
        const auto [x, y, z] = CellOf(this->keys[other]);
        brick
          .neighbors[9 * (z - around.first[2]) + 3 * (y - around.first[1]) + x - around.first[0]] =
          static_cast<std::int32_t>(other);
      });
    const VoxelRange nodes = BandField::NodesOf(this->keys[index]);
    const auto touches = [&](VertexId id)
    {
      const Index cell = CellOf(this->samples[id].position);
      const auto along = [&](int axis)
      { return cell[axis] + 1 >= nodes.first[axis] && cell[axis] < nodes.end[axis]; };
      return along(0) && along(1) && along(2);
    };
    brick.screened = std::stable_partition(brick.samples.begin(), brick.samples.end(), touches) -
      brick.samples.begin();
  }

  std::span<const PoissonSample> samples;
  std::vector<CellKey> keys;
  std::vector<Brick> bricks;
};

}

void SolvePoissonLevel(std::span<const PoissonSample> samples, std::size_t level, int iterations,
  BandField& field, const Monitor& monitor)
{
  const Band band(samples);
  const std::size_t count = band.Keys().size();
  scan::RequireMemory(4.0 * sizeof(float) * Nodes * static_cast<double>(count), "The surface");
  std::vector<double> parts(count);
  const auto sumOverBricks = [&](const std::function<double(std::size_t, std::size_t)>& work)
  {
    ForEach(count, [&](std::size_t brick) { parts[brick] = work(brick, brick * Nodes); });
    return std::accumulate(parts.begin(), parts.end(), 0.0);
  };

  // Conjugate gradients. Few steps do, since the coarser levels have settled all that is wide.
  std::vector<float> solution(count * Nodes);
  std::vector<float> residual(count * Nodes);
  double square = sumOverBricks(
    [&](std::size_t brick, std::size_t first)
    {
      Padded start;
      const VoxelRange nodes = Grown(BandField::NodesOf(band.Keys()[brick]), 1);
      std::copy_n(field.Read(level, nodes).begin(), start.size(), start.begin());
      ForRows([&](int plain, int padded)
        { std::copy_n(&start[padded], Side, &solution[first + plain]); });
      float* own = &residual[first];
      band.Multiply(brick, start, 0.5F, own);
      std::transform(own, own + Nodes, own, std::negate());
      band.AddDivergence(brick, own);
      return DotOfBricks(own, own);
    });
  std::vector<float> direction = residual;
  std::vector<float> product(count * Nodes);
  for (int iteration = 0; iteration < iterations && square > 1e-12; ++iteration)
  {
    monitor.Progress(static_cast<double>(iteration) / iterations);
    const double curvature = sumOverBricks(
      [&](std::size_t brick, std::size_t first)
      {
        band.Multiply(brick, band.Gather(brick, direction), 0, &product[first]);
        return DotOfBricks(&direction[first], &product[first]);
      });
    const double before = square;
    square = sumOverBricks(
      [&, step = static_cast<float>(before / curvature)](std::size_t, std::size_t first)
      {
        for (std::size_t node = first; node < first + Nodes; ++node)
        {
          solution[node] += step * direction[node];
          residual[node] -= step * product[node];
        }
        return DotOfBricks(&residual[first], &residual[first]);
      });
    ForEach(direction.size(),
      [&, kept = static_cast<float>(square / before)](std::size_t node)
      { direction[node] = residual[node] + kept * direction[node]; });
  }
  field.levels[level] = { band.Keys(), std::move(solution) };
}

}
