#include "vtkSMUpdateInputsHelper.h"

#include <vtkObjectFactory.h>
#include <vtkSMInputProperty.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

vtkStandardNewMacro(vtkSMUpdateInputsHelper);

void vtkSMUpdateInputsHelper::PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement*, vtkMTimeType)
{
  const auto properties = vtk::TakeSmartPointer(proxy->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next())
  {
    auto* inputs = vtkSMInputProperty::SafeDownCast(properties->GetProperty());
    for (unsigned index = 0; inputs && index < inputs->GetNumberOfProxies(); ++index)
    {
      if (auto* input = vtkSMSourceProxy::SafeDownCast(inputs->GetProxy(index)))
      {
        input->UpdatePipeline();
      }
    }
  }
}
