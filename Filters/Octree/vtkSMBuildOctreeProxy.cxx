#include "vtkSMBuildOctreeProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMBuildOctreeProxy);

int vtkSMBuildOctreeProxy::LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator)
{
  const int isLoaded = this->Superclass::LoadXMLState(element, locator);
  this->MarkStoreAsWritten();
  return isLoaded;
}

void vtkSMBuildOctreeProxy::PostUpdateData(bool usingCache)
{
  this->MarkStoreAsWritten();
  this->Superclass::PostUpdateData(usingCache);
}

void vtkSMBuildOctreeProxy::MarkStoreAsWritten()
{
  const char* store = vtkSMPropertyHelper(this, "StorePath").GetAsString();
  vtkSMPropertyHelper(this, "WrittenStore").Set(store ? store : "");
}
