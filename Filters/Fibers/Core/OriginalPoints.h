#pragma once

#include "Common/Core/Errors.h"
#include "Fibers/Core/FibletSource.h"

namespace tomotract
{

/// The fibers that some fiblets were made from are gone, or have changed.
class OriginalsLost : public Error
{
public:
  using Error::Error;
};

/// The header and the values of `fiblets`, with the points of `originals`, which are read from the
/// fiblets' first fiber on. Reading throws OriginalsLost unless each point is the one that was
/// encoded, as far as the fiblets can tell. Unlike a time stamp, that holds for a copied file too.
std::unique_ptr<FiberSource> WithOriginalPoints(
  std::unique_ptr<FibletSource> fiblets, std::unique_ptr<FiberSource> originals);

}
