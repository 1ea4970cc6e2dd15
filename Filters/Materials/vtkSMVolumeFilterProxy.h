#pragma once

#include "TomotractMaterialsModule.h"

#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

/// A proxy's hints choose its displays, and this one's output may be an image or an octree.
class TOMOTRACTMATERIALS_EXPORT vtkSMVolumeFilterProxy : public vtkSMSourceProxy
{
public:
  static vtkSMVolumeFilterProxy* New();
  vtkTypeMacro(vtkSMVolumeFilterProxy, vtkSMSourceProxy);

protected:
  vtkSMVolumeFilterProxy();
  ~vtkSMVolumeFilterProxy() override;

  void PostUpdateData(bool usingCache) override;

private:
  vtkSmartPointer<vtkPVXMLElement> ownHints;
};
