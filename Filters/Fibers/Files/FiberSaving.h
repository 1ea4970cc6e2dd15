#pragma once

#include "FiberExport.h"

#include <filesystem>
#include <string>

namespace tomotract
{

struct SavingOptions
{
  /// For polylines that go into a .fbl, in world units. 0 is automatic.
  double tolerance = 0;
  /// For a .tsf. Empty is automatic.
  std::string pointArray;
  bool keepsGroups = true;
};

/// The points of the file that they come from, which must have a name. Opening throws Error, and
/// reading OriginalsLost.
std::unique_ptr<FiberSource> ExportOriginals(
  vtkFibletData* data, ExportedArrays arrays, const Monitor& monitor);

/// Writes fiblets or polylines in millimeters, as a tractogram or as a .tsf. Fiblets give their
/// original points where those can be read again. All ranks call it, and the first writes.
void SaveFibers(vtkDataSet* data, const std::filesystem::path& path, const SavingOptions& options,
  const Monitor& monitor);

}
