#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Images/Core/ScanSource.h"

#include <optional>

namespace tomotract::scan
{

/// What the user says of a file. For one that does not describe itself, what is not set comes from
/// its name. The comments name the options of `tomotract`.
struct RawLayout
{
  /// --dimensions X Y Z, with x running fastest in the file.
  std::optional<Index> size{};
  /// --type uint16
  std::optional<ScalarType> type{};
  /// --byte-order big, or little. Little if the name does not tell either.
  std::optional<bool> bigEndian{};
  /// --header-bytes N
  std::uint64_t headerBytes = 0;
  /// --spacing X Y Z. It serves any format, in place of what the file says. 0 keeps an axis.
  std::optional<Vector> spacing{};
  /// --file-axes as-stored, or lps. It serves any format, in place of what the file says.
  std::optional<PatientAxes> axes{};
  /// --allow-outside-files: a header may name any file as its voxels.
  bool allowOutsideFiles = false;
  /// --label-table FILE: the voxels are labels, with these names and colors.
  std::filesystem::path labelTable{};

  bool DescribesVoxels() const
  {
    return this->size || this->type || this->bigEndian || this->headerBytes > 0;
  }
};

}
