#pragma once

#include "TomotractOctreeViewsModule.h"

#include <vtkNew.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <optional>

class vtkPVDataInformation;

// VTK's wrappers cannot parse a nested name here.
namespace tomotract
{
namespace octree
{
struct FirstMaps;
struct MapPurpose;
}
}

/// Gives a new volume maps that suit its scan. While the user has not changed a map, the iso value
/// or a threshold, it follows the ray mode and the gradient.
class TOMOTRACTOCTREEVIEWS_EXPORT vtkSMOctreeRepresentationProxy : public vtkSMPVRepresentationProxy
{
public:
  static vtkSMOctreeRepresentationProxy* New();
  vtkTypeMacro(vtkSMOctreeRepresentationProxy, vtkSMPVRepresentationProxy);

  void UpdateVTKObjects() override;
  int LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;

  /// Has the range of what is shown, so that ParaView's ways of rescaling all use that.
  using Superclass::GetArrayInformationForColorArray;
  vtkPVArrayInformation* GetArrayInformationForColorArray(bool checkRepresentedData) override;
  using Superclass::RescaleTransferFunctionToDataRange;
  bool RescaleTransferFunctionToDataRange(bool extend = false, bool force = true) override;
  bool RescaleTransferFunctionToDataRange(
    const char* array, int association, bool extend = false, bool force = true) override;
  using Superclass::RescaleTransferFunctionToDataRangeOverTime;
  bool RescaleTransferFunctionToDataRangeOverTime(const char* array, int association) override;

protected:
  vtkSMOctreeRepresentationProxy();
  ~vtkSMOctreeRepresentationProxy() override;

  void SetPropertyModifiedFlag(const char* name, int flag) override;

private:
  using FirstMaps = tomotract::octree::FirstMaps;
  using MapPurpose = tomotract::octree::MapPurpose;

  MapPurpose GetPurpose();
  /// Null while the input has no values.
  std::unique_ptr<FirstMaps> MakeMaps(const MapPurpose& wanted);
  void Follow(const FirstMaps& before, const FirstMaps& now);
  void StartMaps(vtkSMProxy* colors, vtkSMProxy* opacities);
  void AdoptMaps();
  void LockRange(vtkSMProxy* colors, bool locks);

  std::unique_ptr<MapPurpose> purpose;
  vtkNew<vtkPVDataInformation> shownInformation;
  vtkWeakPointer<vtkSMProxy> lastOpacities;
  std::optional<int> unlockedMode;
  /// Until it first has maps, unless a state file has set everything.
  bool isNew = true;
  bool maySetColors = true;
  bool maySetOpacities = true;
  bool hasInput = false;
};
