#pragma once

#include "TomotractTensorsModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>
#include <string>
#include <vector>

namespace tomotract
{
class TensorFile;
}

/// Reads a volume of tensors as an image in world space, or any extent of it.
class TOMOTRACTTENSORS_EXPORT vtkTensorReader : public vtkImageAlgorithm
{
public:
  static vtkTensorReader* New();
  vtkTypeMacro(vtkTensorReader, vtkImageAlgorithm);

  /// A relative name counts from the working folder of this call.
  void SetFileName(const char* name);
  /// A tomotract::TensorLayout.
  vtkSetClampMacro(Layout, int, 0, 6);
  /// A tomotract::TensorAxes.
  vtkSetClampMacro(Axes, int, 0, 4);
  /// As for vtkScanReader: 0 follows the header, 1 keeps its coordinates and 2 takes them for LPS.
  vtkSetClampMacro(FileAxes, int, 0, 2);
  vtkSetMacro(AllowOutsideFiles, bool);

  int CanReadFile(const char* name);
  /// The name of the layout that the file is read in. Empty if it cannot be read.
  vtkGetCharFromStdStringMacro(ChosenLayout);
  /// Likewise, the name of the axes that its components are taken along.
  vtkGetCharFromStdStringMacro(ChosenAxes);

protected:
  vtkTensorReader();
  ~vtkTensorReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void Open();
  void Produce(vtkInformation* info, vtkImageData* output);

  std::string FileName;
  int Layout = 0;
  int Axes = 0;
  int FileAxes = 0;
  bool AllowOutsideFiles = false;
  std::string ChosenLayout;
  std::string ChosenAxes;
  std::unique_ptr<tomotract::TensorFile> File;
  /// ParaView asks for information as soon as it has a name, before Layout can be set. So what
  /// there is to say waits until voxels are asked for.
  std::string PendingError;
  std::vector<std::string> PendingWarnings;
};
