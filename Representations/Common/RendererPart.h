#pragma once

#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkNew.h>
#include <vtkRenderer.h>

namespace tomotract
{

/// The one vtkObject of that class which lives and dies with the renderer. A new one is given the
/// renderer through its method Attach.
template <typename Part>
Part& PartOfRenderer(vtkRenderer* renderer)
{
  static auto* const key = new vtkInformationObjectBaseKey(typeid(Part).name(), "Tomotract");
  if (!renderer->GetInformation()->Has(key))
  {
    vtkNew<Part> part;
    renderer->GetInformation()->Set(key, part);
    part->Attach(renderer);
  }
  return *static_cast<Part*>(renderer->GetInformation()->Get(key));
}

}
