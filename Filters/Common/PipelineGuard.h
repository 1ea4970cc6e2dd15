#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Monitor.h"

#include <vtkAlgorithm.h>

namespace tomotract
{

/// Shows a core's progress and warnings as the algorithm's own, and passes an abort on to it.
inline Monitor MonitorOf(vtkAlgorithm* algorithm)
{
  Monitor monitor;
  monitor.Progress = [algorithm](double share)
  {
    if (std::abs(share - algorithm->GetProgress()) >= 0.005)
    {
      algorithm->UpdateProgress(share);
    }
    if (algorithm->GetAbortExecute())
    {
      throw Aborted();
    }
  };
  monitor.Warn = [algorithm](const std::string& message)
  { vtkWarningWithObjectMacro(algorithm, << message); };
  return monitor;
}

/// Runs `work`, and turns what it throws into one error message. False if it did not finish.
template <typename Work>
bool RunGuarded(vtkObject* owner, Work&& work)
{
  try
  {
    work();
    return true;
  }
  catch (const Aborted&)
  {
    return false;
  }
  catch (const std::bad_alloc&)
  {
    vtkErrorWithObjectMacro(owner, << "There is not enough memory.");
  }
  catch (const std::exception& error)
  {
    vtkErrorWithObjectMacro(owner, << error.what());
  }
  return false;
}

}
