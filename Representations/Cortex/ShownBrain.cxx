#include "ShownBrain.h"

#include "Common/SpaceFields.h"
#include "Cortex/Core/Structures.h"
#include "Cortex/SceneBlocks.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkScalarsToColors.h>
#include <vtkUnsignedCharArray.h>

#include <utility>

namespace tomotract::cortex
{
namespace
{

template <typename Value>
std::vector<Value> Copied(vtkDataArray* array)
{
  std::vector<Value> values(array ? array->GetNumberOfTuples() : 0);
  for (vtkIdType index = 0; array && index < std::ssize(values); ++index)
  {
    values[index] = static_cast<Value>(array->GetComponent(index, 0));
  }
  return values;
}

Point PointAt(vtkDataArray* array, vtkIdType index)
{
  Point point{};
  std::copy_n(array->GetTuple3(index), 3, point.begin());
  return point;
}

}

ShownBrain::ShownBrain() = default;
ShownBrain::~ShownBrain() = default;

Box ShownBrain::Bounds() const
{
  Box bounds = this->model ? this->model->Bounds() : Box();
  if (this->deep)
  {
    bounds.Add(this->deep->Bounds());
  }
  return bounds;
}

std::string_view ShownBrain::UnitSymbol() const
{
  return SpaceOf(this->cortex).unit.Symbol();
}

void ShownBrain::SetCortex(vtkPolyData* surface)
{
  this->cortex = surface;
  this->model = nullptr;
  this->colors = {};
  this->labels.reset();
  vtkDataArray* openness = surface ? PointArray(surface, OcclusionName, 1) : nullptr;
  if (!openness)
  {
    return;
  }
  vtkDataArray* whiteOpenness = PointArray(surface, WhiteOcclusionName, 1);
  this->parcels = std::make_unique<Parcels>(surface);
  this->model =
    std::make_unique<CortexModel>(std::array{ FoldedMeshOf(surface, ToPialName),
                                    whiteOpenness ? FoldedMeshOf(surface, ToWhiteName) : Mesh{} },
      std::array{ Copied<float>(openness), Copied<float>(whiteOpenness) }, SidesOf(surface));
  if (!(this->model->Grain() > 0 && this->model->Grain() < Box::Far))
  {
    this->model = nullptr;
  }
}

void ShownBrain::SetScene(vtkMultiBlockDataSet* scene)
{
  // Until all is made, nothing counts as made.
  const std::array<vtkMTimeType, 4> before = std::exchange(this->times, {});
  std::array<vtkMTimeType, 4> now{};
  const auto isNew = [&](std::size_t block, vtkDataObject* data)
  {
    now[block] = data ? data->GetMTime() : 1;
    return now[block] != before[block] || now[0] != before[0];
  };

  if (auto* surface = BlockOf<vtkPolyData>(scene, CortexBlock); isNew(0, surface))
  {
    this->SetCortex(surface);
  }
  const auto imageOf = [&](const char* name)
  {
    auto* image = this->model ? BlockOf<vtkImageData>(scene, name) : nullptr;
    return image && image->GetPointData()->GetArray(name) ? image : nullptr;
  };
  const auto volumeOf = [](vtkImageData* image, const char* name)
  { return VolumeOf(image, image->GetPointData()->GetArray(name)); };

  if (vtkImageData* image = imageOf(AnatomyBlock); isNew(1, image))
  {
    this->anatomy = image ? std::make_unique<Anatomy>(volumeOf(image, AnatomyBlock)) : nullptr;
  }
  if (vtkImageData* image = imageOf(SegmentationBlock); isNew(2, image))
  {
    FloatVolume volume = image ? volumeOf(image, SegmentationBlock) : FloatVolume();
    this->deep = image ? DeepStructures::Of(volume) : nullptr;
    this->segmentation = image ? std::make_unique<Segmentation>(std::move(volume)) : nullptr;
  }
  if (vtkImageData* image = imageOf(ActivationBlock); isNew(3, image))
  {
    this->activation = nullptr;
    this->peaks.clear();
    this->colors = {};
    vtkDataArray* areas = image ? image->GetFieldData()->GetArray(AreaIdName) : nullptr;
    for (vtkIdType row = 0; areas && row < areas->GetNumberOfTuples(); ++row)
    {
      this->peaks[static_cast<std::int32_t>(areas->GetComponent(row, 0))] = {
        PointAt(image->GetFieldData()->GetArray(PeakPositionName), row),
        PointAt(image->GetFieldData()->GetArray(NearestPointName), row)
      };
    }
    if (!this->peaks.empty())
    {
      const std::vector<float> stated =
        Copied<float>(image->GetFieldData()->GetArray(ThresholdName));
      auto field = std::make_unique<ActivationField>(volumeOf(image, ActivationBlock),
        Copied<std::int32_t>(image->GetPointData()->GetArray(AreaIdName)), this->model->Grain(),
        stated.empty() ? std::nanf("") : stated.front());
      this->activation = field->IsEmpty() ? nullptr : std::move(field);
    }
  }
  this->times = now;
}

const CortexColors& ShownBrain::Colors(const Coloring& coloring)
{
  vtkAbstractArray* array = coloring.colorMap && !coloring.array.empty()
    ? this->cortex->GetPointData()->GetAbstractArray(coloring.array.c_str())
    : nullptr;
  const auto mapTime = [&] { return array ? coloring.colorMap->GetMTime() : 0; };
  if (!this->colors.ofCaps.empty() && coloring == this->colored && mapTime() == this->colorMapTime)
  {
    return this->colors;
  }

  vtkSmartPointer<vtkUnsignedCharArray> mapped;
  if (array && array->GetNumberOfTuples() == this->cortex->GetNumberOfPoints())
  {
    coloring.colorMap->Build();
    mapped = vtk::TakeSmartPointer(coloring.colorMap->MapScalars(array,
      coloring.mapsScalars ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS, -1,
      VTK_RGB));
  }
  const std::vector<Point> plain(this->cortex->GetNumberOfPoints(), coloring.plain);
  auto& [ofSurfaces, ofCaps] = this->colors = { plain, plain };
  for (vtkIdType point = 0; point < std::ssize(plain); ++point)
  {
    if (mapped)
    {
      ofCaps[point] = ofSurfaces[point] = (1.0F / 255) * PointAt(mapped, point);
    }
    else if (const std::int32_t parcel = this->parcels->ofPoints[point]; parcel >= 0)
    {
      const Point& own = this->parcels->colors[parcel];
      // Beside a glow they step back, or they would pass for activation.
      const float saturation =
        coloring.parcelSaturation * (this->activation ? coloring.parcelSaturation : 1);
      ofSurfaces[point] = Mix(coloring.plain, own, saturation);
      // A thin ribbon needs more color to be known by it.
      ofCaps[point] = Mix(
        coloring.plain, own, this->activation ? coloring.parcelSaturation : std::cbrt(saturation));
    }
  }
  this->colored = coloring;
  // Only now, because building a color map counts as modifying it.
  this->colorMapTime = mapTime();
  return this->colors;
}

const std::vector<Annotations::Label>& ShownBrain::Labels()
{
  if (!this->labels)
  {
    std::vector<Annotations::Label> all;
    for (const Anchor& anchor : FindAnchors(*this->model, this->parcels->ofPoints))
    {
      if (const std::string& name = this->parcels->names[anchor.parcel]; !IsNameless(name))
      {
        all.push_back({ anchor, name, this->parcels->colors[anchor.parcel] });
      }
    }
    this->labels = std::move(all);
  }
  return *this->labels;
}

std::optional<ShownBrain::Peak> ShownBrain::PeakOf(std::int32_t area) const
{
  const auto found = this->peaks.find(area);
  return found == this->peaks.end() ? std::nullopt : std::optional(found->second);
}

}
