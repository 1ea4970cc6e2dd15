#include "FrameSteps.h"

#include <pqApplicationCore.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>

#include <vtkCommand.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewProxy.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <QElapsedTimer>
#include <QTimer>

#include <algorithm>
#include <utility>
#include <vector>

namespace tomotract::gui
{
namespace
{

constexpr double LeastStepSeconds = 0.1;

/// The object whose signal `receiver` is now answering, or null.
QObject* SenderTo(const QObject* receiver)
{
  struct Asker : QObject
  {
    using QObject::sender;
  };
  return (receiver->*&Asker::sender)();
}

class ViewSteps : public QObject
{
public:
  explicit ViewSteps(pqRenderView* renderView)
    : QObject(renderView)
    , view(renderView)
  {
    this->Observe(renderView->getProxy(), vtkCommand::StartEvent, &ViewSteps::StartFrame, 1);
    this->Observe(renderView->getProxy(), vtkCommand::EndEvent, &ViewSteps::EndFrame, 1);
  }

  ~ViewSteps() override
  {
    for (const auto& [subject, tag] : this->observers)
    {
      if (subject)
      {
        subject->RemoveObserver(tag);
      }
    }
  }

private:
  using Answer = void (ViewSteps::*)(vtkObject*, unsigned long, void*);

  void Observe(vtkObject* subject, unsigned long event, Answer answer, float priority)
  {
    this->observers.emplace_back(subject, subject->AddObserver(event, this, answer, priority));
  }

  /// A view gets its interactor only with its widget.
  void ObserveInteractor()
  {
    vtkRenderWindowInteractor* interactor = this->view->getViewProxy()->GetInteractor();
    if (interactor && !std::exchange(this->hasInteractor, true))
    {
      // A step that is due would come between the frames of a drag.
      this->Observe(interactor, vtkCommand::StartInteractionEvent, &ViewSteps::DropStep, 0);
      for (const unsigned long event :
        { vtkCommand::RenderEvent, vtkCommand::TimerEvent, vtkCommand::EndInteractionEvent })
      {
        this->Observe(interactor, event, &ViewSteps::EnterInteractor, 100);
        this->Observe(interactor, event, &ViewSteps::LeaveInteractor, -100);
      }
    }
  }

  void DropStep(vtkObject*, unsigned long, void*) { this->view->cancelPendingRenders(); }
  void EnterInteractor(vtkObject*, unsigned long, void*) { this->isForInteractor = true; }
  void LeaveInteractor(vtkObject*, unsigned long, void*) { this->isForInteractor = false; }

  void StartFrame(vtkObject*, unsigned long, void* isInteractive)
  {
    this->ObserveInteractor();
    const bool isOwn = std::exchange(this->isForInteractor, false) ||
      qobject_cast<QTimer*>(SenderTo(this->view)) != nullptr;
    vtkSMSessionProxyManager* proxies = this->view->getProxy()->GetSessionProxyManager();
    // A server may lack the plugin.
    if (*static_cast<int*>(isInteractive) != 0 || !isOwn ||
      !proxies->HasDefinition("internal_representations", "TomotractFrameSteps"))
    {
      return;
    }
    const pqScopedUndoExclude notTheUsersChange;
    this->steps.TakeReference(proxies->NewProxy("internal_representations", "TomotractFrameSteps"));
    vtkSMPropertyHelper(this->steps, "View").Set(this->view->getProxy());
    this->Allow(this->stepSeconds);
    this->watch.start();
  }

  void EndFrame(vtkObject*, unsigned long, void*)
  {
    if (!this->steps)
    {
      return;
    }
    const pqScopedUndoExclude notTheUsersChange;
    this->Allow(0);
    this->steps->UpdatePropertyInformation();
    if (vtkSMPropertyHelper(this->steps, "NeedsAnotherStep").GetAsInt() != 0)
    {
      // Each step draws all else in the view again, which should not take most of the time.
      const double others = static_cast<double>(this->watch.elapsed()) / 1000 - this->stepSeconds;
      this->stepSeconds =
        std::max(LeastStepSeconds, std::min(others, std::exchange(this->lastOthers, others)));
      this->view->render();
    }
    else
    {
      this->stepSeconds = LeastStepSeconds;
      this->lastOthers = 0;
    }
    this->steps = nullptr;
  }

  void Allow(double seconds)
  {
    vtkSMPropertyHelper(this->steps, "Seconds").Set(seconds);
    this->steps->UpdateVTKObjects();
  }

  pqRenderView* view;
  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> observers;
  /// Only during a frame that may stop early.
  vtkSmartPointer<vtkSMProxy> steps;
  QElapsedTimer watch;
  double stepSeconds = LeastStepSeconds;
  double lastOthers = 0;
  bool hasInteractor = false;
  bool isForInteractor = false;
};

}

void RefineInSteps(QObject* owner)
{
  const auto adopt = [](pqView* view)
  {
    if (auto* renderView = qobject_cast<pqRenderView*>(view))
    {
      new ViewSteps(renderView);
    }
  };
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  std::ranges::for_each(model->findItems<pqView*>(), adopt);
  QObject::connect(model, &pqServerManagerModel::viewAdded, owner, adopt);
}

}
