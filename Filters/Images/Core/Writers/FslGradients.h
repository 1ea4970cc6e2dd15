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
  explicit FslGradientFiles(std::string scanStem)
    : stem(std::move(scanStem))
  {
  }

  /// Those that the scan has.
  void StageGradients(const SavedScan& scan);

  /// The pair that is named after the file of `original`, if there is one. It refers to that file's
  /// axes, so a scan with others gets a warning in its place.
  void StageCopies(const ScanHeader& original, const SavedScan& scan, const Monitor& monitor);

  void Commit();

private:
  void Stage(const char* extension, const std::string& text);

  std::string stem;
  std::deque<OutputFile> files;
};

}
