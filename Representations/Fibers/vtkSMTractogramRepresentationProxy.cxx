#include "vtkSMTractogramRepresentationProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>

#include <string_view>

vtkStandardNewMacro(vtkSMTractogramRepresentationProxy);

void vtkSMTractogramRepresentationProxy::SetPropertyModifiedFlag(const char* name, int flag)
{
  this->Superclass::SetPropertyModifiedFlag(name, flag);
  vtkSMProxy* fiblets = this->GetSubProxy("FibletsRepresentation");
  if (!fiblets || !name || std::string_view(name) != "Input")
  {
    return;
  }
  const vtkSMPropertyHelper input(this, name);
  if (auto* source = vtkSMSourceProxy::SafeDownCast(
        input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr))
  {
    source->CreateSelectionProxies();
    vtkSMPropertyHelper(fiblets, "SelectedFibers")
      .Set(source->GetSelectionOutput(input.GetOutputPort()), 0);
  }
}
