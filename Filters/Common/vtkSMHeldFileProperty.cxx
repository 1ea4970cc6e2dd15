#include "vtkSMHeldFileProperty.h"

#include "Common/Core/Io/InputFile.h"

#include <vtkObjectFactory.h>
#include <vtkPVSession.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

#include <utility>

using tomotract::AbsolutePath;

vtkStandardNewMacro(vtkSMHeldFileProperty);

void vtkSMHeldFileProperty::Modified()
{
  const std::map<std::string, std::string> before = std::exchange(this->Paths, {});
  for (const std::string& name : this->GetElements())
  {
    const auto known = before.find(name);
    this->Paths[name] = known == before.end() ? AbsolutePath(name).string() : known->second;
  }
  this->Superclass::Modified();
}

void vtkSMHeldFileProperty::SaveStateValues(vtkPVXMLElement* property)
{
  this->Superclass::SaveStateValues(property);
  vtkSMSession* session = this->GetParent() ? this->GetParent()->GetSession() : nullptr;
  // A server has a working folder of its own.
  if (!session || !session->HasProcessRole(vtkPVSession::DATA_SERVER))
  {
    return;
  }
  for (unsigned index = 0; index < property->GetNumberOfNestedElements(); ++index)
  {
    vtkPVXMLElement* element = property->GetNestedElement(index);
    const auto held = this->Paths.find(element->GetAttributeOrEmpty("value"));
    if (held != this->Paths.end() && AbsolutePath(held->first) != held->second)
    {
      element->SetAttribute("value", held->second.c_str());
    }
  }
}
