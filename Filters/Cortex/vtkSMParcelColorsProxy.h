#pragma once

#include "TomotractCortexModule.h"

#include <vtkSMSourceProxy.h>

#include <string>

/// Keeps the color map of the array Parcel to the names and colors in the information property
/// ParcelLegend, unless the user has changed that map. A display gets a separate map while the
/// shared one shows other parcels.
class TOMOTRACTCORTEX_EXPORT vtkSMParcelColorsProxy : public vtkSMSourceProxy
{
public:
  static vtkSMParcelColorsProxy* New();
  vtkTypeMacro(vtkSMParcelColorsProxy, vtkSMSourceProxy);

protected:
  vtkSMParcelColorsProxy() = default;

  void PostUpdateData(bool usingCache) override;
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer) override;

private:
  void UpdateMaps();
  void UpdateMapOf(vtkSMProxy* display);
  bool ServesOthers(vtkSMProxy* map);

  std::string Legend;
  bool IsUpdatingMaps = false;
};
