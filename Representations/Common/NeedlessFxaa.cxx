#include "NeedlessFxaa.h"

#include "RendererPart.h"
#include "ViewBudget.h"

#include <vtkActor.h>
#include <vtkCommand.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPVSynchronizedRenderer.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>

#include <map>
#include <utility>

namespace tomotract
{
namespace
{

/// It applies FXAA to what a server or several ranks have drawn.
vtkPVSynchronizedRenderer* JoinerOf(vtkPVRenderView* view)
{
  struct Asker : vtkPVRenderView
  {
    using vtkPVRenderView::SynchronizedRenderers;
  };
  return view->*&Asker::SynchronizedRenderers;
}

class vtkFxaaNeeds : public vtkObject
{
public:
  static vtkFxaaNeeds* New() { VTK_STANDARD_NEW_BODY(vtkFxaaNeeds); }
  vtkTypeMacro(vtkFxaaNeeds, vtkObject);

  void Attach(vtkRenderer* renderer)
  {
    // Before a frame on several ranks adds props of its own.
    renderer->AddObserver(vtkCommand::StartEvent, this, &vtkFxaaNeeds::StartFrame, 1);
  }

  vtkPVRenderView* view = nullptr;
  std::map<vtkProp*, FxaaNeed> needs;

private:
  /// The view turns FXAA on again for its next frame.
  void StartFrame(vtkObject* caller, unsigned long, void*)
  {
    auto* renderer = static_cast<vtkRenderer*>(caller);
    const auto known = std::exchange(this->needs, {});
    if (known.empty())
    {
      return;
    }
    vtkCollectionSimpleIterator place = nullptr;
    renderer->GetViewProps()->InitTraversal(place);
    while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(place))
    {
      const auto need = known.find(prop);
      if (need == known.end() ? prop->GetVisibility() && !IsIdle(prop)
                              : need->second == FxaaNeed::WhenStill && !IsMoving(renderer))
      {
        return;
      }
    }
    renderer->SetUseFXAA(false);
    JoinerOf(this->view)->SetUseFXAA(false);
  }

  /// Every stock display has an actor for its selection, which is seldom filled.
  static bool IsIdle(vtkProp* prop)
  {
    auto* actor = vtkActor::SafeDownCast(prop);
    return prop->IsA("vtkActor2D") ||
      (actor && (!actor->GetBounds() || !vtkMath::AreBoundsInitialized(actor->GetBounds())));
  }
};

}

void SetFxaaNeed(vtkPVRenderView* view, vtkProp* prop, FxaaNeed need)
{
  auto& all = PartOfRenderer<vtkFxaaNeeds>(view->GetRenderer());
  all.view = view;
  all.needs[prop] = need;
}

}
