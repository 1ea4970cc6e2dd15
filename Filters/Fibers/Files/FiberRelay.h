#pragma once

#include "Fibers/Core/FibletSource.h"

#include <functional>

class vtkMultiProcessController;

namespace tomotract
{

/// Has `consume` run on the first rank, with one stream of all ranks' fibers in their order. They
/// come a batch at a time, so no rank holds more than its own. `count` is how many `own` has.
///
/// All ranks call it, and then throw or return together. If any stream throws OriginalsLost, all
/// ranks do. `Source` is FiberSource or FibletSource.
template <typename Source>
void RelayFibers(vtkMultiProcessController* ranks, std::unique_ptr<Source> own, std::uint64_t count,
  const std::function<void(std::unique_ptr<Source>)>& consume);

}
