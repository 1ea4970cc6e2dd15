#pragma once

#include "Common/Core/Math/Box.h"
#include "Fibers/Core/Formats/FileWarnings.h"

namespace tomotract
{

/// The most voxels along an axis that a .trk can state, and that readers of .trx all accept.
constexpr std::uint32_t MaxGridDimension = 32767;

/// What a writer has to know before it writes its first fiber.
struct FiberSurvey
{
  std::uint64_t fibers = 0;
  std::uint64_t emptyFibers = 0;
  std::uint64_t points = 0;
  Box bounds;

  /// A grid of 1 mm voxels along R, A and S that holds every point. Warns if none is that large.
  ReferenceSpace GridAround(const FileWarnings& warnings) const;
};

/// The first of two passes. It takes progress from 0 to 0.5.
FiberSurvey SurveyFibers(FiberSource& source, const Monitor& monitor,
  const std::function<void(const FiberBatch&)>& inspect = nullptr);

/// The second pass. It takes progress from 0.5 to 1, and throws FileError about `target` if the
/// source gives other counts than in the first.
void WriteSurveyedFibers(FiberSource& source, const FiberSurvey& survey,
  const std::filesystem::path& target, const Monitor& monitor,
  const std::function<void(const FiberBatch&)>& write);

}
