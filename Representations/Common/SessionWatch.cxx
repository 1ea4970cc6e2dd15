#include "SessionWatch.h"

#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMProxyProperty.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSMViewProxy.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <vector>

namespace tomotract
{
namespace
{

struct vtkAnswer : vtkCommand
{
  static vtkAnswer* New() { return new vtkAnswer; }
  void Execute(vtkObject*, unsigned long, void* details) override { this->answer(details); }

  std::function<void(void*)> answer;
};

int scopesOutsideUndo = 0;

void OnRegistered(vtkSMSessionProxyManager* proxies, const char* group,
  const std::function<void(vtkSMProxy*)>& answer)
{
  const auto pass = [group, answer](void* details)
  {
    using Registered = vtkSMProxyManager::RegisteredProxyInformation;
    const auto* registered = static_cast<Registered*>(details);
    if (registered && registered->Type == Registered::PROXY &&
      std::string_view(registered->GroupName) == group)
    {
      answer(registered->Proxy);
    }
  };
  Observe(proxies, vtkCommand::RegisterEvent, pass, 1);
}

}

void Observe(
  vtkObject* subject, unsigned long event, std::function<void(void*)> answer, float priority)
{
  const vtkNew<vtkAnswer> command;
  command->answer = std::move(answer);
  subject->AddObserver(event, command, priority);
}

bool IsReplaying(vtkSMProxy* proxy)
{
  vtkSMSessionProxyManager* proxies = proxy->GetSessionProxyManager();
  vtkSMUndoStackBuilder* undo = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
  return !proxies || proxies->GetInLoadXMLState() ||
    (undo && undo->GetIgnoreAllChanges() && scopesOutsideUndo == 0);
}

OutsideUndo::OutsideUndo()
{
  ++scopesOutsideUndo;
  if (vtkSMUndoStackBuilder* undo = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder())
  {
    this->wasIgnoring = undo->GetIgnoreAllChanges();
    undo->SetIgnoreAllChanges(true);
  }
}

OutsideUndo::~OutsideUndo()
{
  --scopesOutsideUndo;
  if (vtkSMUndoStackBuilder* undo = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder())
  {
    undo->SetIgnoreAllChanges(this->wasIgnoring);
  }
}

void ForProxiesOf(vtkSMSessionProxyManager* proxies, const char* group,
  const std::function<void(vtkSMProxy*)>& answer)
{
  const vtkNew<vtkSMProxyIterator> all;
  all->SetSessionProxyManager(proxies);
  all->SetModeToOneGroup();
  for (all->Begin(group); !all->IsAtEnd(); all->Next())
  {
    answer(all->GetProxy());
  }
  OnRegistered(proxies, group, answer);
}

void OnChanged(vtkSMProxy* proxy, std::function<void(std::string_view)> answer)
{
  Observe(proxy, vtkCommand::PropertyModifiedEvent,
    [proxy, pass = std::move(answer)](void* name)
    {
      if (name && !IsReplaying(proxy))
      {
        pass(static_cast<const char*>(name));
      }
    });
}

void WatchNewDisplays(vtkSMSessionProxyManager* proxies, const NewDisplayWatch& watch)
{
  const auto waiting = std::make_shared<std::vector<vtkWeakPointer<vtkSMProxy>>>();
  OnRegistered(proxies, "representations",
    [=](vtkSMProxy* display)
    {
      if (!IsReplaying(display) && display->GetProperty("Input") && watch.OnMade(display))
      {
        waiting->emplace_back(display);
      }
    });
  ForProxiesOf(proxies, "views",
    [=](vtkSMProxy* view)
    {
      auto* shown = vtkSMProxyProperty::SafeDownCast(view->GetProperty("Representations"));
      const auto welcome = [=](void*)
      {
        std::erase(*waiting, nullptr);
        for (vtkSMProxy* display : std::vector(*waiting))
        {
          if (shown->IsProxyAdded(display) && std::erase(*waiting, display) > 0)
          {
            watch.OnShown(display, vtkSMViewProxy::SafeDownCast(view));
          }
        }
      };
      if (shown)
      {
        Observe(view, vtkCommand::UpdateEvent, welcome);
      }
    });
}

}
