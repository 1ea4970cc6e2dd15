#include "vtkSMNewestArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <string>
#include <vector>

namespace
{

/// The data of the connections from `input` upward, through each filter's first input.
std::vector<vtkPVDataInformation*> DataUpstreamOf(vtkSMProperty* input, bool useUnchecked)
{
  std::vector<vtkPVDataInformation*> chain;
  while (input)
  {
    vtkSMPropertyHelper connection(input);
    connection.SetUseUnchecked(useUnchecked && chain.empty());
    auto* source = connection.GetNumberOfElements() > 0
      ? vtkSMSourceProxy::SafeDownCast(connection.GetAsProxy())
      : nullptr;
    if (!source)
    {
      break;
    }
    chain.push_back(source->GetDataInformation(connection.GetOutputPort()));
    input = source->GetProperty("Input");
  }
  return chain;
}

/// Through how many of the chain's connections an array of that name has come.
std::size_t AgeOfArray(const char* name, const std::vector<vtkPVDataInformation*>& chain)
{
  std::size_t age = 0;
  while (age < chain.size() && chain[age] &&
    (chain[age]->GetArrayInformation(name, vtkDataObject::POINT) ||
      chain[age]->GetArrayInformation(name, vtkDataObject::CELL)))
  {
    ++age;
  }
  return age;
}

}

vtkStandardNewMacro(vtkSMNewestArrayDomain);

int vtkSMNewestArrayDomain::SetDefaultValues(vtkSMProperty* property, bool useUnchecked)
{
  constexpr unsigned associationAt = 3;
  constexpr unsigned nameAt = 4;
  const int isSet = this->Superclass::SetDefaultValues(property, useUnchecked);
  const auto chain = DataUpstreamOf(this->GetRequiredProperty("Input"), useUnchecked);
  vtkSMPropertyHelper choice(property);
  choice.SetUseUnchecked(useUnchecked);
  for (unsigned index = 0; index < this->GetNumberOfStrings(); ++index)
  {
    // VTK's own masks are no results.
    if (const std::string name = this->GetString(index); !name.starts_with("vtk") &&
        AgeOfArray(name.c_str(), chain) < AgeOfArray(choice.GetAsString(nameAt), chain))
    {
      choice.Set(associationAt, std::to_string(this->GetFieldAssociation(index)).c_str());
      choice.Set(nameAt, name.c_str());
    }
  }
  return isSet;
}
