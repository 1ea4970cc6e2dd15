#include "vtkTensorMeasures.h"

#include "ArrayValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Blocks.h"
#include "Common/PipelineGuard.h"
#include "Common/TensorArrays.h"
#include "Fibers/ImageInput.h"
#include "Fibers/Measures/MeasuredArrays.h"
#include "TrackingData.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>

#include <algorithm>
#include <cmath>

using namespace tomotract;

namespace
{

/// Its sign is arbitrary, so its greatest component is made positive.
std::array<double, 3> PrincipalDirection(const Eigensystem& system)
{
  const std::array<double, 3>& axis = system.vectors[0];
  const double greatest = std::ranges::max(axis, {}, [](double part) { return std::abs(part); });
  const double sign = system.values == std::array<double, 3>{} ? 0 : std::copysign(1.0, greatest);
  return { sign * axis[0], sign * axis[1], sign * axis[2] };
}

template <typename Real>
void AddMeasures(vtkDataArray* tensors, vtkDataSetAttributes* target, const Monitor& monitor)
{
  const vtkIdType count = tensors->GetNumberOfTuples();
  RequireMemory(static_cast<double>(count) * (11 * sizeof(Real) + 3), "The tensors' measures",
    "Select a part of the data.");
  const auto add = [&](const char* name, std::initializer_list<const char*> components)
  {
    const auto array =
      NewArray({ name, sizeof(Real) == 8 ? ScalarType::Float64 : ScalarType::Float32,
                 static_cast<std::uint32_t>(std::max<std::size_t>(components.size(), 1)) },
        count);
    for (int index = 0; const char* component : components)
    {
      array->SetComponentName(index++, component);
    }
    target->AddArray(array);
    return ValuesOf<Real>(array);
  };
  const auto anisotropies = add("FA", {});
  const auto diffusivities = add("MD", {});
  const auto shapes = add("Westin", { "Linear", "Planar", "Spherical" });
  const auto eigenvalues = add("Eigenvalues", { "Major", "Medium", "Minor" });
  const auto directions = add("Direction", { "X", "Y", "Z" });
  const auto colorArray = NewArray({ "DirectionColor", ScalarType::UInt8, 3 }, count);
  target->AddArray(colorArray);
  const auto colors = ValuesOf<std::uint8_t>(colorArray);

  constexpr std::size_t TensorsInJob = 2048;
  ForBlocks(
    count, TensorsInJob,
    [&](vtkIdType first, vtkIdType end)
    {
      for (vtkIdType index = first; index < end; ++index)
      {
        const Eigensystem system = Decompose(TensorAt(tensors, index));
        const double anisotropy = FractionalAnisotropy(system.values);
        const std::array<double, 3> direction = PrincipalDirection(system);
        anisotropies[index] = static_cast<Real>(anisotropy);
        diffusivities[index] =
          static_cast<Real>(system.values[0] / 3 + system.values[1] / 3 + system.values[2] / 3);
        std::ranges::copy(WestinShares(system.values), &shapes[3 * index]);
        std::ranges::copy(system.values, &eigenvalues[3 * index]);
        std::ranges::copy(direction, &directions[3 * index]);
        std::ranges::transform(direction, &colors[3 * index],
          [anisotropy](double part)
          { return static_cast<std::uint8_t>(std::lround(255 * anisotropy * std::abs(part))); });
      }
    },
    monitor);
  target->SetActiveScalars("FA");
  target->SetActiveVectors("Direction");
}

}

vtkStandardNewMacro(vtkTensorMeasures);

void vtkTensorMeasures::SelectTensors(int, int, int, int association, const char* name)
{
  this->TensorsName = name ? name : "";
  this->TensorsAreOfCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->Modified();
}

void vtkTensorMeasures::Produce(vtkDataSet* input, vtkDataSet* output)
{
  RefuseOctrees(input, "The input");
  const std::string& name = this->TensorsName;
  const bool isOfCells = name.empty() ? !UsualTensors(input->GetAttributes(vtkDataObject::POINT))
                                      : this->TensorsAreOfCells;
  const int kind = isOfCells ? vtkDataObject::CELL : vtkDataObject::POINT;
  vtkDataSetAttributes* arrays = input->GetAttributes(kind);
  vtkDataArray* tensors = name.empty() ? UsualTensors(arrays) : arrays->GetArray(name.c_str());
  if (!IsTensorArray(tensors))
  {
    // A piece may be empty, and a reader that failed has said why.
    if (input->GetNumberOfPoints() == 0)
    {
      return;
    }
    throw Error("The input has no array of 6 or 9 components" +
      (name.empty() ? "" : " named \"" + name + "\"") +
      ". Fit Tensors and Tensor Reader give one.");
  }
  RefuseStoredTensors(input, tensors);
  output->ShallowCopy(input);
  const auto add = tensors->GetDataType() == VTK_DOUBLE ? AddMeasures<double> : AddMeasures<float>;
  add(tensors, output->GetAttributes(kind), MonitorOf(this));
}

int vtkTensorMeasures::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataSet* output = vtkDataSet::GetData(outputs);
  if (!RunGuarded(this, [&] { this->Produce(vtkDataSet::GetData(inputs[0]), output); }))
  {
    output->Initialize();
  }
  return 1;
}
