#include "Scripts.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkPythonInterpreter.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

namespace tomotract::gui
{

void RunScript(const std::string& script, const char* purpose)
{
  {
    SM_SCOPED_TRACE(TraceText).arg(script.c_str()).arg("comment", purpose);
  }
  SM_SCOPED_TRACE(BlockTraceItems);
  const pqScopedUndoSet undo(purpose);
  vtkPythonInterpreter::Initialize();
  vtkPythonInterpreter::RunSimpleString(script.c_str());
  pqApplicationCore::instance()->render();
}

/// A trace does not always know the active view and source.
void RunOnActive(const std::string& call, const char* purpose)
{
  const pqActiveObjects& active = pqActiveObjects::instance();
  if (active.activeView())
  {
    SM_SCOPED_TRACE(CallFunction).arg("SetActiveView").arg(active.activeView()->getProxy());
  }
  if (active.activeSource())
  {
    SM_SCOPED_TRACE(CallFunction).arg("SetActiveSource").arg(active.activeSource()->getProxy());
  }
  RunScript("import tomotract\nfrom paraview.simple import GetActiveSource\n" + call, purpose);
}

std::string PythonText(const std::string& text)
{
  std::string literal = "'";
  for (const char letter : text)
  {
    literal += letter == '\n' ? "\\n"
      : letter == '\r'        ? "\\r"
      : letter == '\\'        ? "\\\\"
      : letter == '\''        ? "\\'"
                              : std::string(1, letter);
  }
  return literal + "'";
}

}
