#include "vtkSMVolumeFilterProxy.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>

vtkStandardNewMacro(vtkSMVolumeFilterProxy);

vtkSMVolumeFilterProxy::vtkSMVolumeFilterProxy() = default;
vtkSMVolumeFilterProxy::~vtkSMVolumeFilterProxy() = default;

void vtkSMVolumeFilterProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  this->ownHints = this->ownHints ? this->ownHints.Get() : this->GetHints();
  if (this->GetDataInformation(0)->DataSetTypeIsA("vtkImageData"))
  {
    this->SetHints(this->ownHints);
    return;
  }
  vtkNew<vtkPVXMLElement> hints;
  this->ownHints->CopyTo(hints);
  for (const auto& [view, type] : { std::pair("RenderView", "OctreeRepresentation"),
         std::pair("ComparativeRenderView", "OctreeRepresentation"),
         std::pair("SpreadSheetView", "OctreeSheetRepresentation") })
  {
    vtkNew<vtkPVXMLElement> hint;
    hint->SetName("Representation");
    hint->AddAttribute("view", view);
    hint->AddAttribute("type", type);
    hint->AddAttribute("port", 0);
    hints->AddNestedElement(hint);
  }
  // That is an image's.
  while (vtkPVXMLElement* type = hints->FindNestedElementByName("RepresentationType"))
  {
    hints->RemoveNestedElement(type);
  }
  this->SetHints(hints);
}
