#include "vtkHyperstreamlineMapper.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Parallel.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/TensorArrays.h"
#include "Fibers/vtkFibletData.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkScalarsToColors.h>
#include <vtkUnsignedCharArray.h>

using namespace tomotract;

namespace
{

tubes::TensorSource SourceOf(vtkDataArray* tensors)
{
  return [tensors](std::uint64_t point)
  { return TensorAt(tensors, static_cast<vtkIdType>(point)); };
}

/// `tensors` is null on a rank that has none.
tubes::TensorSurvey SurveyOf(
  const FiberSet& fibers, vtkDataArray* tensors, vtkMultiProcessController* ranks)
{
  const tubes::SharePlace place = { SumBefore(ranks, fibers.FiberCount()),
    OverRanks(ranks, fibers.FiberCount(), vtkCommunicator::SUM_OP),
    SumBefore(ranks, fibers.PointCount()),
    OverRanks(ranks, fibers.PointCount(), vtkCommunicator::SUM_OP) };
  tubes::TensorSample own;
  Together(ranks,
    [&]
    {
      if (tensors)
      {
        own = tubes::SampleTensors(fibers, SourceOf(tensors), place);
      }
    });
  return tubes::TensorSurvey({ FromAll(ranks, own.mediums), FromAll(ranks, own.majors),
    OverRanks(ranks, own.greatest, vtkCommunicator::MAX_OP),
    OverRanks(ranks, own.length, vtkCommunicator::SUM_OP), BoxOverRanks(ranks, own.bounds) });
}

/// Linear is green, planar is yellow, and spherical is red.
std::array<double, 3> WestinColor(const Eigensystem& system)
{
  const auto [linear, planar, spherical] = WestinShares(system.values);
  return { planar + spherical, linear + planar, 0 };
}

vtkSmartPointer<vtkUnsignedCharArray> ColorsOf(vtkDataArray* tensors, bool isWestin)
{
  auto colors = vtkSmartPointer<vtkUnsignedCharArray>::New();
  colors->SetNumberOfComponents(3);
  if (!colors->SetNumberOfValues(3 * tensors->GetNumberOfTuples()))
  {
    throw std::bad_alloc();
  }
  ForEach(tensors->GetNumberOfTuples(),
    [&](std::size_t point)
    {
      const Eigensystem system = Decompose(TensorAt(tensors, static_cast<vtkIdType>(point)));
      std::ranges::transform(isWestin ? WestinColor(system) : system.vectors[0],
        colors->GetPointer(0) + 3 * point,
        [](double part) { return static_cast<std::uint8_t>(std::lround(255 * std::abs(part))); });
    });
  return colors;
}

}

vtkStandardNewMacro(vtkHyperstreamlineMapper);

vtkHyperstreamlineMapper::vtkHyperstreamlineMapper() = default;
vtkHyperstreamlineMapper::~vtkHyperstreamlineMapper() = default;

void vtkHyperstreamlineMapper::SetColoring(Coloring kind)
{
  this->coloring = kind;
  this->colors = nullptr;
}

void vtkHyperstreamlineMapper::SetScale(double factor)
{
  this->scale = factor;
  this->scaleTime.Modified();
}

double vtkHyperstreamlineMapper::GetScaleInUse()
{
  if (!this->survey)
  {
    return 0;
  }
  return this->scale == 0 ? this->survey->suitableScale : this->scale;
}

vtkDataArray* vtkHyperstreamlineMapper::GetTensors()
{
  vtkFibletData* data = this->GetFibers();
  vtkDataArray* tensors = UsualTensors(data->GetPointData());
  return tensors && tensors->GetNumberOfTuples() == data->GetNumberOfPoints() ? tensors : nullptr;
}

void vtkHyperstreamlineMapper::SurveyInput(vtkMultiProcessController* ranks)
{
  const auto& fibers = this->GetFibers()->GetFibers();
  vtkDataArray* tensors = this->GetTensors();
  const vtkMTimeType time = tensors ? tensors->GetMTime() : 0;
  if (HoldsOnAll(ranks, this->surveyed.first.lock() == fibers && this->surveyed.second == time))
  {
    return;
  }
  this->surveyed = { fibers, time };
  this->colors = nullptr;
  this->survey.reset();
  if (!HoldsOnAll(ranks, !tensors))
  {
    RunGuarded(this, [&] { this->survey = SurveyOf(*fibers, tensors, ranks); });
  }
}

tubes::Scene vtkHyperstreamlineMapper::MakeScene(
  const FibletMask& mask, tubes::SceneOptions sceneOptions, const Monitor& monitor)
{
  vtkDataArray* tensors = this->GetTensors();
  if (!tensors || !this->survey)
  {
    throw Error("Hyperstreamlines need a point array of tensors, with 6 or 9 components. Track "
                "Fibers gives one, and Resample With Dataset takes one from an image.");
  }
  const tubes::TensorSurvey& sizes = *this->survey;
  if (sizes.median == 0)
  {
    throw Error("The tensors in \"" + std::string(tensors->GetName() ? tensors->GetName() : "") +
      "\" are zero or not finite, so hyperstreamlines have no width.");
  }
  const double factor = this->GetScaleInUse();
  if (this->scale == 0 && factor == 0)
  {
    return {};
  }
  if (!(factor * sizes.median >= MinTolerance &&
        factor * std::max(sizes.median, sizes.greatest) <= MaxTolerance))
  {
    throw Error("Tensor Scale must make radii from 1e-12 to 1e12. Set it to 0 for one that suits "
                "the data.");
  }

  const FiberSet& fibers = *this->GetFibers()->GetFibers();
  const auto source = [&](std::uint64_t stride, std::size_t maxJoints, const Monitor& part)
  {
    // The limit is of joints that bring nothing more.
    constexpr std::size_t bare = sizeof(tubes::Joint) + sizeof(tubes::JointSource);
    constexpr std::size_t whole = bare + sizeof(tubes::Tubelet) + sizeof(float);
    std::optional<tubes::Lines> lines = tubes::GatherLines(fibers, mask,
      { tubes::Shape::Straight, static_cast<float>(factor * sizes.median), 0 }, stride,
      maxJoints * bare / whole, part);
    if (lines)
    {
      tubes::MakeElliptic(*lines, fibers, SourceOf(tensors), factor);
    }
    return lines;
  };
  return tubes::MakeScene(fibers, source, sceneOptions, monitor);
}

double vtkHyperstreamlineMapper::GetMargin()
{
  if (!this->survey)
  {
    return 0;
  }
  // The sharpest miter reaches twice as far as the radius.
  const tubes::TensorSurvey& sizes = *this->survey;
  const double margin = 2 * this->GetScaleInUse() * std::max(sizes.median, sizes.greatest);
  return margin > 0 && margin <= 2 * MaxTolerance ? margin : 0;
}

vtkAbstractTubeMapper::ShapeTimes vtkHyperstreamlineMapper::GetShapeTimes()
{
  vtkDataArray* tensors = this->GetTensors();
  return { this->scaleTime.GetMTime(), tensors ? tensors->GetMTime() : 0 };
}

PaintRequest vtkHyperstreamlineMapper::ChoosePlainPaint()
{
  vtkDataArray* tensors = this->GetTensors();
  if (!tensors || this->coloring == Coloring::Solid)
  {
    return { FiberColoring::Solid };
  }
  if (!this->colors)
  {
    this->colors = ColorsOf(tensors, this->coloring == Coloring::Westin);
  }
  return { FiberColoring::Direction, this->colors, true, this->directColors,
    VTK_COLOR_MODE_DIRECT_SCALARS };
}
