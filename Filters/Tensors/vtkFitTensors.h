#pragma once

#include "TomotractTensorsModule.h"

#include <vtkImageAlgorithm.h>

#include <string>

/// Fits a diffusion tensor to the components of each voxel. The second input is an optional mask.
class TOMOTRACTTENSORS_EXPORT vtkFitTensors : public vtkImageAlgorithm
{
public:
  static vtkFitTensors* New();
  vtkTypeMacro(vtkFitTensors, vtkImageAlgorithm);

  /// A relative name counts from the working folder of the call. With neither, the field array
  /// DiffusionGradients is taken, or else the files beside the scan.
  void SetBValuesFile(const char* name) { this->SetPath(this->BValuesFile, name); }
  void SetBVectorsFile(const char* name) { this->SetPath(this->BVectorsFile, name); }
  /// The greatest b-value to fit. 0 is automatic.
  vtkSetMacro(MaximumB, double);
  /// 0 checks the directions against the scan, 1 keeps them, and 2 to 4 reverse x, y or z.
  vtkSetClampMacro(FlipGradients, int, 0, 4);
  /// A place in tomotract::AxisOrders.
  vtkSetClampMacro(GradientOrder, int, 0, 5);
  vtkSetClampMacro(Reweightings, int, 0, 10);

  void SetMaskConnection(vtkAlgorithmOutput* mask) { this->SetInputConnection(1, mask); }

protected:
  vtkFitTensors();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void SetPath(std::string& path, const char* name);
  void Produce(vtkInformationVector** inputs, vtkInformation* info, vtkImageData* output);

  std::string BValuesFile;
  std::string BVectorsFile;
  double MaximumB = 0;
  int FlipGradients = 0;
  int GradientOrder = 0;
  int Reweightings = 1;
};
