#pragma once

#include "TomotractTensorsModule.h"

#include <vtkSMSourceProxy.h>

/// The output is of the input's kind, and each kind needs another representation. This takes the
/// hints from the element ForImages or ForFiblets, once the output is known to be one.
class TOMOTRACTTENSORS_EXPORT vtkSMTensorMeasuresProxy : public vtkSMSourceProxy
{
public:
  static vtkSMTensorMeasuresProxy* New();
  vtkTypeMacro(vtkSMTensorMeasuresProxy, vtkSMSourceProxy);

  vtkPVXMLElement* GetHints() override;

protected:
  vtkSMTensorMeasuresProxy() = default;

  void PostUpdateData(bool usingCache) override;
  /// Colors a new representation of an image by FA. Slice would take the first array by name.
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer) override;

private:
  const char* HintsName = nullptr;
};
