#pragma once

#include "TomotractFibersModule.h"

#include <vtkSMSourceProxy.h>

#include <string>

/// A Python state cannot hold a selection, whose proxies are no part of the pipeline. So this keeps
/// the property SelectionText equal to Selection: whichever is set, the other follows.
class TOMOTRACTFIBERS_EXPORT vtkSMExtractSelectedFibersProxy : public vtkSMSourceProxy
{
public:
  static vtkSMExtractSelectedFibersProxy* New();
  vtkTypeMacro(vtkSMExtractSelectedFibersProxy, vtkSMSourceProxy);

  void UpdateVTKObjects() override;

protected:
  vtkSMExtractSelectedFibersProxy() = default;

  /// A script may have changed the selection's own properties.
  void PostUpdateData(bool usingCache) override;

private:
  void WriteText();

  std::string WrittenText;
};
