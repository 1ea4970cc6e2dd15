#pragma once

#include "Common/Core/Grid/Meaning.h"

class vtkSMProxy;
class vtkSMSessionProxyManager;

/// ParaView gives all arrays of one name one color map. But the Intensity of each scan, and the
/// GroupId of each tractogram, means something else. The first that is shown keeps the shared map,
/// and the others get their own. Scans start gray, and labels and groups with their names.
namespace tomotract::stock
{

void WatchScanColors(vtkSMSessionProxyManager* proxies);

/// Gives a color map the names and colors of labels.
void SetCategories(vtkSMProxy* colors, const LabelTable& table, double grayOfOthers);

}
