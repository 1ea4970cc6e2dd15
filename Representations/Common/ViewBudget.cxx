#include "ViewBudget.h"

#include "Common/Ranks.h"
#include "RendererPart.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <set>

namespace tomotract
{
namespace
{

class vtkViewBudget : public vtkObject
{
public:
  static vtkViewBudget* New() { VTK_STANDARD_NEW_BODY(vtkViewBudget); }
  vtkTypeMacro(vtkViewBudget, vtkObject);

  void Attach(vtkRenderer* renderer)
  {
    renderer->AddObserver(vtkCommand::EndEvent, this, &vtkViewBudget::EndFrame);
  }

  std::set<const void*> claimants;
  std::size_t lastClaimants = 0;
  double stepSeconds = 0;
  bool isUnfinished = false;

private:
  void EndFrame()
  {
    this->lastClaimants = this->claimants.empty() ? this->lastClaimants : this->claimants.size();
    this->claimants.clear();
  }
};

}

bool IsMoving(vtkRenderer* renderer)
{
  // ParaView asks for 5 frames a second then, and for 0.002 otherwise.
  return renderer->GetRenderWindow()->GetDesiredUpdateRate() >= 1;
}

FrameBudget BudgetOf(vtkRenderer* renderer, const void* claimant)
{
  using Kind = FrameBudget::Kind;
  vtkViewBudget& view = PartOfRenderer<vtkViewBudget>(renderer);
  vtkRenderWindow* window = renderer->GetRenderWindow();
  const bool isFirstPass = view.claimants.insert(claimant).second;
  const auto shares = static_cast<double>(std::max(view.claimants.size(), view.lastClaimants));
  FrameBudget budget{ Kind::Complete, FrameBudget::DraftSecondsOfAView() / shares,
    view.stepSeconds / shares };
  if (IsMoving(renderer))
  {
    budget.kind = Kind::Moving;
  }
  // Ranks would have to agree on when to stop, and each eye would undo the other's work.
  else if (view.stepSeconds > 0 && !AllRanks() && !window->GetStereoRender())
  {
    budget.kind = isFirstPass ? Kind::Step : Kind::SameStep;
  }
  return budget;
}

void NoteRefinement(vtkRenderer* renderer, bool isFinished)
{
  PartOfRenderer<vtkViewBudget>(renderer).isUnfinished |= !isFinished;
}

void AllowSteps(vtkRenderer* renderer, double seconds)
{
  vtkViewBudget& view = PartOfRenderer<vtkViewBudget>(renderer);
  view.stepSeconds = seconds;
  view.isUnfinished = view.isUnfinished && seconds == 0;
}

bool NeedsAnotherStep(vtkRenderer* renderer)
{
  return PartOfRenderer<vtkViewBudget>(renderer).isUnfinished;
}

}
