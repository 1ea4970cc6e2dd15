#include "Tensors/Core/GradientCheck.h"

#include "Common/Core/Errors.h"
#include "Tensors/Core/Continuity.h"

#include <sstream>

namespace tomotract
{

void CheckGradientAxes(const DirectionField& field, const Frame& frame, const AxisChange& change,
  const std::filesystem::path& table)
{
  std::vector<AxisChange> changes = AllAxisChanges();
  std::erase(changes, change);
  changes.insert(changes.begin(), change);
  // A fit turns exactly as its gradients do, so none need be repeated.
  const Frame used = change.Of(frame);
  std::vector<AxesGuess> guesses;
  for (const AxisChange& other : changes)
  {
    AxesGuess& guess = guesses.emplace_back(AxesGuess{ {}, other.order == change.order });
    for (int axis = 0; axis < 3; ++axis)
    {
      guess.frame[axis] =
        ToWorld(other.Of(frame), Vector{ used[0][axis], used[1][axis], used[2][axis] });
    }
  }
  const AxisChange better = changes[ChooseByContinuity(field, guesses)];
  if (better == change)
  {
    return;
  }
  std::ostringstream settings;
  if (better.flip)
  {
    settings << "FlipGradients to " << AxisOrders[0][*better.flip];
  }
  if (better.order != change.order)
  {
    settings << (better.flip ? " and " : "") << "GradientOrder to " << AxisOrders[better.order];
  }
  throw FileError(table,
    "has directions that the scan contradicts: fibers continue far better with " + better.Text() +
      ". To mend that, set " + settings.str() +
      ". To keep them as they are, set FlipGradients to Keep");
}

}
