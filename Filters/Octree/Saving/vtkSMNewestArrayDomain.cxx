#include "vtkSMNewestArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <string>
#include <utility>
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

/// Empty if there are none.
std::string NameOfActiveTensors(const std::vector<vtkPVDataInformation*>& chain)
{
  vtkPVArrayInformation* tensors = chain.empty() || !chain.front()
    ? nullptr
    : chain.front()->GetPointDataInformation()->GetAttributeInformation(
        vtkDataSetAttributes::TENSORS);
  return tensors && tensors->GetName() ? tensors->GetName() : "";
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
  vtkSMProperty* guess = property->GetParent()->GetProperty("GuessedScalars");
  // A fit shows its unweighted image, but is saved for its tensors.
  const std::string tensors = guess ? NameOfActiveTensors(chain) : "";
  const auto rankOf = [&](const std::string& name)
  { return std::pair(AgeOfArray(name.c_str(), chain), name != tensors); };
  for (unsigned index = 0; index < this->GetNumberOfStrings(); ++index)
  {
    // VTK's own masks are no results.
    if (const std::string name = this->GetString(index);
        !name.starts_with("vtk") && rankOf(name) < rankOf(choice.GetAsString(nameAt)))
    {
      choice.Set(associationAt, std::to_string(this->GetFieldAssociation(index)).c_str());
      choice.Set(nameAt, name.c_str());
    }
  }
  const std::string chosen = choice.GetAsString(nameAt);
  bool hasRival = false;
  for (unsigned index = 0; guess && index < this->GetNumberOfStrings(); ++index)
  {
    // What a result was computed from is still in the source of the pipeline.
    const std::string name = this->GetString(index);
    const std::size_t age = AgeOfArray(name.c_str(), chain);
    const bool isOrigin = age == chain.size() && age > AgeOfArray(chosen.c_str(), chain);
    hasRival |= name != chosen && !name.starts_with("vtk") && !isOrigin &&
      !(chosen == tensors && name == "S0");
  }
  if (hasRival)
  {
    // The property stays empty, so that the writer can tell a guess from the user's choice.
    vtkSMPropertyHelper(guess).Set(associationAt, choice.GetAsString(associationAt));
    vtkSMPropertyHelper(guess).Set(nameAt, chosen.c_str());
    choice.Set(nameAt, "");
  }
  return isSet;
}
