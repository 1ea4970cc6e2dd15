#include "Metrology/Core/Determination/EdgeSurvey.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Common/Core/Math/Quantile.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Determination/BlurredSurface.h"
#include "Metrology/Core/Determination/EdgeProfile.h"

namespace tomotract::metrology
{
namespace
{

/// A voxel's own width and the spline make 0.65.
constexpr float LeastBlur = 0.62F;
constexpr float GreatestBlur = 5;
/// In blurs. A wall or a gap of this width shows its own gray.
constexpr float SolidWidth = 4;

struct EdgeSample
{
  /// 0 if there is no edge.
  float blur = 0;
  /// Its widths are in voxels.
  EdgeProfile::Sides sides;
};

EdgeSample SampleEdge(const Patch& patch, Point point, Point inward)
{
  EdgeSample sample{ 1, {} };
  for (int round = 0; round < 5; ++round)
  {
    const float blur = sample.blur;
    const std::optional<EdgeProfile::Sides> sides =
      EdgeProfile(patch, point, inward, { blur, blur, blur }).FindSides();
    if (!sides)
    {
      return {};
    }
    point += inward * (blur * sides->depth);
    const float slope = Dot(patch.Gradient(point), inward);
    sample = { std::clamp(Density(0) * (sides->material - sides->air) / std::max(slope, 1e-6F),
                 LeastBlur, GreatestBlur),
      *sides };
    sample.sides.wall *= blur;
    sample.sides.gap *= blur;
  }
  return sample;
}

/// The variance along a direction is that along each axis times the square of its component. Where
/// the faces have too few directions to settle those, the blur is taken to have one part that is
/// the same in voxels along every axis, and one that is the same in world units.
Point FitBlur(
  const std::vector<Point>& directions, const std::vector<float>& blurs, const VoxelGrid& grid)
{
  using System = LeastSquares<3>;
  std::vector<float> known;
  std::ranges::copy_if(blurs, std::back_inserter(known), [](float blur) { return blur > 0; });
  const double typical = known.empty() ? 1 : std::pow(Median(known), 2);
  const auto count = static_cast<double>(known.size());
  System::Row fineness{};
  for (int axis = 0; axis < 3; ++axis)
  {
    fineness[axis] = std::pow(std::cbrt(std::abs(grid.Determinant())) / grid.Spacing(axis), 2) - 1;
  }

  System::Row variances{ typical, typical, typical };
  // Edges and corners look more blurred than they are, and soon count for nothing.
  for (const double scale : { 0.5, 0.25, 0.12, 0.08, 0.08 })
  {
    System ofAxes;
    LeastSquares<2> ofParts;
    for (std::size_t index = 0; index < blurs.size(); ++index)
    {
      const Point squares = Scaled(directions[index], directions[index]);
      const System::Row row{ squares[0], squares[1], squares[2] };
      const double variance = blurs[index] * blurs[index];
      const double miss = (variance / System::Apply(row, variances) - 1) / scale;
      const double weight = variance > 0 ? 1 / std::pow(1 + miss * miss, 2) : 0;
      ofAxes.Add(row, variance, weight);
      ofParts.Add({ 1, System::Apply(row, fineness) }, variance, weight);
    }
    ofParts.Prefer(0, typical, 1);
    ofParts.Prefer(1, 0, 1 + 0.0003 * count);
    const auto [even, ofWorld] = ofParts.Solve();
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      ofAxes.Prefer(
        axis, even + std::clamp(ofWorld, 0.0, std::abs(even)) * fineness[axis], 1 + 0.004 * count);
    }
    variances = ofAxes.Solve();
    for (double& variance : variances)
    {
      variance = std::clamp<double>(variance, LeastBlur * LeastBlur, GreatestBlur * GreatestBlur);
    }
  }
  const auto along = [&](int axis) { return static_cast<float>(std::sqrt(variances[axis])); };
  return { along(0), along(1), along(2) };
}

/// Thin walls and cracks look sharper than they are, and count only if there is little else.
std::vector<float> BlursOf(std::span<const EdgeSample> samples)
{
  const auto isSolid = [](const EdgeSample& sample)
  {
    return sample.blur > 0 &&
      std::min(sample.sides.wall, sample.sides.gap) > SolidWidth * sample.blur;
  };
  const bool takesAll = 7 * std::ranges::count_if(samples, isSolid) < std::ssize(samples);
  std::vector<float> blurs(samples.size());
  std::ranges::transform(samples, blurs.begin(),
    [&](const EdgeSample& sample) { return takesAll || isSolid(sample) ? sample.blur : 0; });
  return blurs;
}

}

EdgeSurvey::EdgeSurvey(const Volume& volume, const ScanLevels& levels, const Mesh& mesh)
{
  // Runs of vertices lie in few blocks.
  constexpr std::size_t Runs = 40;
  constexpr std::size_t RunLength = 4000;
  constexpr std::size_t PerRun = 150;
  const std::size_t count = mesh.points.size();
  const std::size_t length = std::min(RunLength, count / Runs + 1);
  const std::vector<Point> normals = VertexNormals(mesh);
  std::vector<Point> points;
  std::vector<Point> inward;
  for (std::size_t run = 0; run < Runs; ++run)
  {
    const std::size_t first = count * run / Runs;
    for (std::size_t vertex = first; vertex < std::min(first + length, count);
         vertex += length / PerRun + 1)
    {
      if (!IsOnCap(mesh.points[vertex], volume.Grid().size))
      {
        points.push_back(mesh.points[vertex]);
        inward.push_back(-normals[vertex]);
      }
    }
  }
  std::vector<EdgeSample> samples(points.size());
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> indices)
  {
    for (const VertexId index : indices)
    {
      // A rough mesh has worse normals than the scan.
      inward[index] = Unit(inward[index] * 0.05F + patch.Gradient(points[index]));
      samples[index] = SampleEdge(patch, points[index], inward[index]);
    }
  };
  ForPatchesAround(volume, levels, points, static_cast<int>(5 * GreatestBlur), inPatch, {});
  this->blur = FitBlur(inward, BlursOf(samples), volume.Grid());

  std::vector<float> airs;
  std::vector<float> materials;
  std::vector<float> widthsOfUsual;
  for (std::size_t index = 0; index < samples.size(); ++index)
  {
    const EdgeProfile::Sides& sides = samples[index].sides;
    const float across = Length(Scaled(inward[index], this->blur));
    if (samples[index].blur == 0)
    {
      continue;
    }
    airs.insert(airs.end(), sides.gap > SolidWidth * across ? 1 : 0, sides.air);
    materials.insert(materials.end(), sides.wall > SolidWidth * across ? 1 : 0, sides.material);
    if (sides.material > 0.7F && sides.material < 1.5F)
    {
      widthsOfUsual.push_back(sides.wall / across);
    }
  }
  const std::size_t fewest = 20 + samples.size() / 50;
  if (airs.size() >= fewest)
  {
    this->air = Median(airs);
    this->unevenness = Quantile(airs, 0.85) - Quantile(airs, 0.15);
  }
  if (materials.size() >= fewest)
  {
    this->material = Median(materials);
    this->unevenness = std::max({ this->unevenness, std::abs(this->material - 1),
      Quantile(materials, 0.85) - Quantile(materials, 0.15) });
  }
  this->isMaterialDimmed =
    widthsOfUsual.size() >= fewest && Quantile(widthsOfUsual, 0.75) < EdgeProfile::ThinWidth;
}

}
