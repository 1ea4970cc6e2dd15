#include "vtkRowPlaces.h"

#include "Common/Core/Errors.h"
#include "Common/MeaningFields.h"
#include "Materials/Core/LabelShapes.h"
#include "Metrology/InputVolumes.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <map>
#include <numbers>

using namespace tomotract;

namespace
{

/// The smallest that holds the point, as its surface or else as a ball that is a little larger.
std::int64_t BodyAt(vtkPolyData* bodies, vtkDataSetAttributes* rows, const Vector& point)
{
  std::map<std::int64_t, double> angles;
  std::int64_t near = 0;
  for (vtkIdType row = 0; row < rows->GetNumberOfTuples(); ++row)
  {
    Vector center{};
    rows->GetArray("Center")->GetTuple(row, center.data());
    const std::int64_t label = std::llround(rows->GetArray(LabelName)->GetTuple1(row));
    const double gap = Length(center - point);
    near = gap < 0.7 * rows->GetArray("EquivalentDiameter")->GetTuple1(row) &&
        rows->GetArray("Sphericity")->GetTuple1(row) > 0.8
      ? label
      : near;
    if (gap < 2 * rows->GetArray("AxisLengths")->GetComponent(row, 0))
    {
      angles[label] = 0;
    }
  }
  vtkDataArray* labels = bodies->GetCellData()->GetArray(LabelName);
  const vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; !angles.empty() && cell < bodies->GetNumberOfCells(); ++cell)
  {
    if (const auto own = angles.find(std::llround(labels->GetTuple1(cell))); own != angles.end())
    {
      bodies->GetPolys()->GetCellAtId(cell, corners);
      const auto way = [&](int at)
      {
        Vector corner{};
        bodies->GetPoint(corners->GetId(at), corner.data());
        return corner - point;
      };
      own->second += materials::SolidAngle(way(0), way(1), way(2));
    }
  }
  for (const auto& [label, angle] : angles)
  {
    near = std::abs(angle) > 2 * std::numbers::pi ? label : near;
  }
  return near;
}

std::int64_t LabelAt(const Volume& labels, const Vector& point)
{
  const Vector place = labels.Grid().IndexOf(point) + Vector{ 0.5, 0.5, 0.5 };
  if (!PreciseBox{ {}, As<double>(labels.Grid().size) }.Meets({ place, place }))
  {
    return 0;
  }
  const Index voxel = As<std::int64_t>(place);
  const VoxelRange one{ voxel, { voxel[0] + 1, voxel[1] + 1, voxel[2] + 1 } };
  return Overlap(one, { {}, labels.Grid().size }).Count() > 0
    ? materials::ReadLabels(labels, one)[0]
    : 0;
}

}

vtkStandardNewMacro(vtkRowPlaces);

void vtkRowPlaces::SetSource(vtkAlgorithm* algorithm)
{
  this->Source = algorithm;
}

vtkTable* vtkRowPlaces::Table() const
{
  return this->Source ? vtkTable::SafeDownCast(this->Source->GetOutputDataObject(this->Port))
                      : nullptr;
}

double* vtkRowPlaces::GetPlaceOfRow()
{
  std::ranges::fill(this->Place, std::nan(""));
  for (const char* name : { "Center", "Place" })
  {
    vtkDataArray* places = this->Table() ? this->Table()->GetRowData()->GetArray(name) : nullptr;
    if (places && this->Row >= 0 && this->Row < places->GetNumberOfTuples())
    {
      places->GetTuple(this->Row, this->Place);
    }
  }
  return this->Place;
}

int vtkRowPlaces::GetRowAtPoint()
{
  vtkDataArray* labels = this->Table() ? this->Table()->GetRowData()->GetArray(LabelName) : nullptr;
  if (!labels)
  {
    return -1;
  }
  const Vector point{ this->Point[0], this->Point[1], this->Point[2] };
  vtkDataObject* data =
    this->Port == 0 ? this->Source->GetInputDataObject(0, 0) : this->Source->GetOutputDataObject(0);
  try
  {
    // It has chosen no array, and so takes the scalars.
    const vtkNew<vtkAlgorithm> plain;
    auto* bodies = vtkPolyData::SafeDownCast(data);
    const std::int64_t label = bodies
      ? BodyAt(bodies, this->Table()->GetRowData(), point)
      : LabelAt(
          *metrology::VolumeOf(this->Port == 0 ? this->Source.Get() : plain.Get(), data), point);
    return static_cast<int>(labels->LookupValue(vtkVariant(label)));
  }
  catch (const Error&)
  {
    return -1;
  }
}
