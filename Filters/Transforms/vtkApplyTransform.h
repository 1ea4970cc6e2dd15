#pragma once

#include "TomotractTransformsModule.h"

#include <vtkPassInputTypeAlgorithm.h>

#include <memory>
#include <string>

/// ApplyTransform.xml describes it.
class TOMOTRACTTRANSFORMS_EXPORT vtkApplyTransform : public vtkPassInputTypeAlgorithm
{
public:
  static vtkApplyTransform* New();
  vtkTypeMacro(vtkApplyTransform, vtkPassInputTypeAlgorithm);

  /// A relative name counts from the working folder of this call.
  void SetTransformFile(const char* name);
  void SetMovingConnection(vtkAlgorithmOutput* scan) { this->SetInputConnection(1, scan); }
  void SetFixedConnection(vtkAlgorithmOutput* scan) { this->SetInputConnection(2, scan); }
  vtkSetMacro(Invert, bool);
  vtkSetClampMacro(Format, int, 0, 2);

protected:
  vtkApplyTransform();
  ~vtkApplyTransform() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  struct Warp;
  /// Null unless the file holds one. It is read once. Throws Error.
  const Warp* CurrentWarp();
  void Produce(vtkInformationVector** inputs, vtkInformation* info);

  std::string TransformFile;
  bool Invert = false;
  int Format = 0;
  std::unique_ptr<Warp> LastWarp;
};
