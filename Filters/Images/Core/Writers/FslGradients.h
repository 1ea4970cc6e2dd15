#pragma once

#include "Common/Core/Io/OutputFile.h"
#include "Images/Core/Writers/SavedScan.h"

#include <deque>

namespace tomotract::scan
{

/// The .bval and .bvec beside a diffusion scan whose format has no place for its gradients. No one
/// named them, so they replace nothing. Throws FileError.
class FslGradientFiles
{
public:
  /// `stem` is the scan's path without its extension. A file that is there must have the same
  /// numbers, and stays.
  FslGradientFiles(const SavedScan& scan, const std::string& stem);

  void Commit();

private:
  void Stage(const std::filesystem::path& path, const std::vector<std::vector<double>>& rows);

  std::deque<OutputFile> files;
};

}
