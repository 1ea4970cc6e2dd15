#pragma once

#include <vector>

class vtkActor;
class vtkRenderer;

namespace tomotract
{

/// The actors of a renderer that are drawn as one picture, in the frame that is under way.
struct FiberCompany
{
  std::vector<vtkActor*> actors;
  /// How much each is brought forward, so that it wins ties with all before it in the view.
  std::vector<float> leads;
  /// Whichever comes first does it for all: sharing the frame among ranks, and drawing it.
  vtkActor* sharer = nullptr;
  vtkActor* drawer = nullptr;
};

struct FiberCompanies
{
  /// They belong to the renderer, and are emptied when its frame ends.
  static FiberCompanies& Of(vtkRenderer* renderer);

  /// One of its own, if it is in none.
  FiberCompany& With(vtkActor* actor);

  bool areFormed = false;
  std::vector<FiberCompany> all;
};

}
