#pragma once

#include "Common/Core/Errors.h"
#include "Fibers/Core/FibletSource.h"

#include <functional>

namespace tomotract
{

/// The fibers that some fiblets were made from are gone, or have changed.
class OriginalsLost : public Error
{
public:
  using Error::Error;
};

using FiberPlaces = std::function<std::uint64_t(std::uint64_t)>;

/// The header and the values of `fiblets`, with the points of `originals`, in which `placeOf`
/// finds each fiber, in rising order. Reading throws OriginalsLost unless each point is the one
/// that was encoded, as far as the fiblets can tell. Unlike a time stamp, that holds for a copied
/// file too. Of originals that `areChecked` already, only the numbers of points must agree.
std::unique_ptr<FiberSource> WithOriginalPoints(std::unique_ptr<FibletSource> fiblets,
  std::unique_ptr<FiberSource> originals, FiberPlaces placeOf, bool areChecked = false);

}
