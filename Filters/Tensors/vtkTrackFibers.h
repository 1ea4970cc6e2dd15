#pragma once

#include "TomotractTensorsModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

/// Follows the principal direction of an image of tensors. Gives polylines with the point arrays
/// Tensors and FA, and the cell array SeedId.
class TOMOTRACTTENSORS_EXPORT vtkTrackFibers : public vtkPolyDataAlgorithm
{
public:
  static vtkTrackFibers* New();
  vtkTypeMacro(vtkTrackFibers, vtkPolyDataAlgorithm);

  /// Any dataset or group of them. An image seeds its nonzero voxels. Without it, FA picks voxels.
  void SetSeedsConnection(vtkAlgorithmOutput* seeds);
  /// An image. Fibers stay where it is neither 0 nor NaN.
  void SetMaskConnection(vtkAlgorithmOutput* mask);
  /// Without a mask, fibers stay out of the voxels whose anisotropy is noise.
  vtkSetMacro(AvoidNoise, bool);

  /// Which voxels are seeds.
  vtkSetMacro(SeedFA, double);
  vtkSetMacro(SeedStride, int);

  vtkSetMacro(MinimumFA, double);
  /// In degrees a step.
  vtkSetMacro(MaximumAngle, double);
  /// In world units. A step or a maximum of 0 is automatic.
  vtkSetMacro(StepLength, double);
  vtkSetMacro(MinimumLength, double);
  vtkSetMacro(MaximumLength, double);

protected:
  vtkTrackFibers();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// Gives what the reason would be, should no piece have a fiber.
  std::string Produce(vtkInformationVector** inputs, int piece, int pieces, vtkPolyData* output);

  bool AvoidNoise = true;
  double SeedFA = 0.3;
  int SeedStride = 1;
  double MinimumFA = 0.15;
  double MaximumAngle = 45;
  double StepLength = 0;
  double MinimumLength = 0;
  double MaximumLength = 0;
};
