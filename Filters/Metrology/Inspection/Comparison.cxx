#include "Comparison.h"

#include "Common/Core/Io/Text.h"
#include "Common/SpaceFields.h"
#include "InputSurfaces.h"
#include "Metrology/Core/Inspection/Bodies.h"
#include "Metrology/Core/Inspection/Statistics.h"

#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkTransform.h>
#include <vtkTransformFilter.h>

namespace tomotract::inspection
{
namespace
{

vtkSmartPointer<vtkDoubleArray> ArrayOf(
  const std::string& name, std::span<const double> values, int components = 1)
{
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  array->SetNumberOfValues(std::ssize(values));
  std::ranges::copy(values, array->GetPointer(0));
  return array;
}

/// In world space, row by row.
std::array<double, 16> MatrixOf(const Pose& pose, const Frame& frame)
{
  const Vector shift = frame.origin - pose.rotation * frame.origin + pose.shift * frame.unit;
  std::array<double, 16> matrix{};
  for (std::size_t row = 0; row < 3; ++row)
  {
    std::ranges::copy(pose.rotation[row], &matrix[4 * row]);
    matrix[4 * row + 3] = shift[row];
  }
  matrix.back() = 1;
  return matrix;
}

/// Turns its normals and vectors too.
void Move(vtkPointSet* mesh, const std::array<double, 16>& matrix)
{
  const auto before = vtk::TakeSmartPointer(mesh->NewInstance());
  before->ShallowCopy(mesh);
  vtkNew<vtkTransform> transform;
  transform->SetMatrix(matrix.data());
  vtkNew<vtkTransformFilter> filter;
  filter->SetTransform(transform);
  filter->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  filter->SetInputData(before);
  filter->Update();
  mesh->ShallowCopy(filter->GetOutput());
}

}

Comparison::Comparison(vtkPointSet* output, vtkDataObject* model, const std::string& property)
  : mesh(output)
{
  if (!model)
  {
    throw Error(property + " is not set.");
  }
  this->part = ReadSurface(output, "The input");
  Surface nominal = ReadOuterSurface(model, "The " + Lowered(property), &this->faceIds);
  this->isAnatomical = SpaceOf(model).isAnatomical;
  this->modelScale = SpaceOf(model).unit.FactorTo(SpaceOf(output).unit);
  for (Vector& point : nominal.points)
  {
    point = point * this->modelScale;
  }
  this->frame = Frame(nominal.Extent());
  this->part.MoveInto(this->frame);
  nominal.MoveInto(this->frame);
  this->reference = std::make_unique<Reference>(std::move(nominal));
  RequireLikeSizes(this->part, this->reference->GetSurface());
}

void Comparison::Place(const std::optional<Pose>& pose)
{
  const std::array<double, 16> matrix = MatrixOf(pose.value_or(Pose()), this->frame);
  if (pose)
  {
    const LengthUnit unit = SpaceOf(this->mesh).unit;
    Move(this->mesh, matrix);
    SetSpace(this->mesh, { unit, this->isAnatomical });
    std::ranges::transform(this->part.points, this->part.points.begin(), *pose);
  }
  this->mesh->GetFieldData()->AddArray(ArrayOf("Transform", matrix, 4));
}

std::vector<double> Comparison::AddDeviations(const Monitor& monitor) const
{
  std::vector<double> deviations = this->reference->SignedDistances(this->part.points, monitor);
  for (double& deviation : deviations)
  {
    deviation *= this->frame.unit;
  }
  this->mesh->GetPointData()->AddArray(ArrayOf("Deviation", deviations));
  this->mesh->GetPointData()->SetActiveScalars("Deviation");

  const std::vector<double> everywhere = PointAreas(this->part);
  const std::vector<double> outside = PointAreas(OutsideOf(this->part, false));
  std::vector<double> shown;
  for (std::size_t point = 0; point < deviations.size(); ++point)
  {
    shown.insert(
      shown.end(), outside[point] > 0 || everywhere[point] == 0 ? 1 : 0, deviations[point]);
  }
  // Rounding errors must not fill the map.
  double reach = 1e-6 * this->Diagonal();
  for (const auto& [name, value] : StatisticsOf(shown.empty() ? deviations : shown, {}, 0))
  {
    reach = name == "P1" || name == "P99" ? std::max(reach, std::abs(value)) : reach;
  }
  this->mesh->GetFieldData()->AddArray(ArrayOf(ColorReachName, { &reach, 1 }));
  return deviations;
}

}
