#pragma once

#include "TomotractOctreeModule.h"

#include <vtkSMSourceProxy.h>

/// Keeps WrittenStore, by which Build Octree knows that it comes from a state and may not write.
class TOMOTRACTOCTREE_EXPORT vtkSMBuildOctreeProxy : public vtkSMSourceProxy
{
public:
  static vtkSMBuildOctreeProxy* New();
  vtkTypeMacro(vtkSMBuildOctreeProxy, vtkSMSourceProxy);

  /// A state file may lack the property, or have had its paths changed on loading.
  int LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;

protected:
  vtkSMBuildOctreeProxy() = default;

  /// A Python state is a script like any other, and can tell only by what it sets.
  void PostUpdateData(bool usingCache) override;

private:
  void MarkStoreAsWritten();
};
