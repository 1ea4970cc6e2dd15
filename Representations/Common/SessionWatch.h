#pragma once

#include <functional>
#include <string_view>

class vtkObject;
class vtkSMProxy;
class vtkSMSessionProxyManager;
class vtkSMViewProxy;

/// For what follows the proxies of a session, whoever makes and changes them.
namespace tomotract
{

/// `answer` gets the event's details, for as long as the subject lives.
void Observe(
  vtkObject* subject, unsigned long event, std::function<void(void*)> answer, float priority = 0);

/// True while a state is loaded or a step is undone. Both bring back all that followed from a
/// change, so nothing must follow anew.
bool IsReplaying(vtkSMProxy* proxy);

/// While one lives, changes are followed as usual but are no steps to undo.
class OutsideUndo
{
public:
  OutsideUndo();
  ~OutsideUndo();
  OutsideUndo(const OutsideUndo&) = delete;
  OutsideUndo& operator=(const OutsideUndo&) = delete;

private:
  bool wasIgnoring = false;
};

/// For each proxy that is in the group or comes into it, before the GUI learns of it.
void ForProxiesOf(vtkSMSessionProxyManager* proxies, const char* group,
  const std::function<void(vtkSMProxy*)>& answer);

/// For each change of a property that is not replayed. `answer` gets its name.
void OnChanged(vtkSMProxy* proxy, std::function<void(std::string_view)> answer);

struct NewDisplayWatch
{
  /// Before ParaView gives it color maps. True if it is of interest.
  std::function<bool(vtkSMProxy* display)> OnMade;
  /// When such a display has come into its view.
  std::function<void(vtkSMProxy* display, vtkSMViewProxy* view)> OnShown;
};

/// For the displays that are not replayed.
void WatchNewDisplays(vtkSMSessionProxyManager* proxies, const NewDisplayWatch& watch);

}
