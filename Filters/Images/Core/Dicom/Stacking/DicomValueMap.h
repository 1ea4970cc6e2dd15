#pragma once

#include "Images/Core/Dicom/Files/DicomPixels.h"
#include "Images/Core/StoredValues.h"

#include <memory>

namespace tomotract::scan
{

/// From the stored values of a frame to those of its modality, such as Hounsfield units.
struct DicomValueMap
{
  /// Throws FileError.
  static DicomValueMap Of(const DicomFile& file, const DicomLayout& layout, std::size_t frame);

  /// The smallest of the stored type, 16-bit integers and floats that holds every possible result.
  ScalarType ResultType() const;

  bool ChangesNothing(ScalarType type) const
  {
    return type == this->storedType && !this->table && this->rescale == Rescale{};
  }

  /// `type` must hold all that ResultType does.
  void Apply(std::span<const std::byte> stored, std::span<std::byte> target, ScalarType type) const;

  ScalarType storedType = ScalarType::UInt16;
  int bits = 16;
  Rescale rescale{};
  /// Takes the place of `rescale`. Values beyond it get its first or its last entry.
  std::shared_ptr<const std::vector<std::uint16_t>> table{};
  std::int64_t firstInTable = 0;
};

/// Holds the results of all `maps`, of which there is at least one.
ScalarType CommonTypeOf(const std::vector<const DicomValueMap*>& maps);

}
