#pragma once

#include "TomotractCortexModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

/// A synthetic cortex on port 0, all in piece 0, and a statistical map on port 1. Updating one port
/// does no work for the other.
class TOMOTRACTCORTEX_EXPORT vtkCortexPhantom : public vtkPolyDataAlgorithm
{
public:
  static vtkCortexPhantom* New();
  vtkTypeMacro(vtkCortexPhantom, vtkPolyDataAlgorithm);

  vtkSetMacro(Subdivisions, int);
  vtkSetMacro(Seed, int);

  vtkGetCharFromStdStringMacro(ParcelLegend);

  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

protected:
  vtkCortexPhantom();

  int FillOutputPortInformation(int port, vtkInformation*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void ProduceCortex(vtkInformation* info);
  void ProduceActivation(vtkInformation* info);

  int Subdivisions = 6;
  int Seed = 1;
  std::string ParcelLegend;
};
