#pragma once

#include "TomotractImagesModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>

namespace tomotract
{
namespace scan
{
class CtPhantom;
}
}

/// Any extent of a simulated scan on port 0, and the part's true surface on port 1. Updating one
/// port does no work for the other. CTPhantom.xml describes the settings.
class TOMOTRACTIMAGES_EXPORT vtkCTPhantom : public vtkImageAlgorithm
{
public:
  static vtkCTPhantom* New();
  vtkTypeMacro(vtkCTPhantom, vtkImageAlgorithm);

  vtkSetVector3Macro(Dimensions, int);
  vtkSetVector3Macro(Spacing, double);
  vtkSetVector3Macro(Orientation, double);
  vtkSetVector3Macro(Position, double);
  vtkSetMacro(BoreDiameter, double);
  /// A tomotract::scan::PartOptions::Body.
  vtkSetClampMacro(Part, int, 0, 3);
  vtkSetMacro(PinDiameter, double);
  vtkSetMacro(PinDensity, double);
  vtkSetMacro(Project, bool);
  vtkSetMacro(Attenuation, double);
  vtkSetMacro(Hardening, double);
  vtkSetMacro(Photons, double);
  vtkSetMacro(GainError, double);
  vtkSetMacro(NumberOfPores, int);
  vtkSetMacro(PoreRadius, double);
  vtkSetMacro(PoreSeed, int);
  vtkSetMacro(Blur, double);
  vtkSetMacro(Noise, double);
  vtkSetMacro(Seed, int);
  vtkSetMacro(Cupping, double);
  vtkSetMacro(CuppingDepth, double);
  vtkSetMacro(Drift, double);
  vtkSetMacro(AirValue, double);
  vtkSetMacro(MaterialValue, double);
  /// A tomotract::ScalarType.
  vtkSetClampMacro(DataType, int, 0, 9);

  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

protected:
  vtkCTPhantom();
  ~vtkCTPhantom() override;

  int FillOutputPortInformation(int port, vtkInformation*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void Prepare();
  void ProduceScan(vtkInformation* info);
  void ProduceSurface(vtkInformation* info);

  int Dimensions[3] = { 128, 128, 128 };
  double Spacing[3] = {};
  double Orientation[3] = {};
  double Position[3] = {};
  double BoreDiameter = 16;
  int Part = 0;
  double PinDiameter = 0;
  double PinDensity = 5;
  bool Project = false;
  double Attenuation = 0.03;
  double Hardening = 0.2;
  double Photons = 1e5;
  double GainError = 0.005;
  int NumberOfPores = 0;
  double PoreRadius = 1;
  int PoreSeed = 1;
  double Blur = 1;
  double Noise = 500;
  int Seed = 1;
  double Cupping = 0.1;
  double CuppingDepth = 0;
  double Drift = 0;
  double AirValue = 5000;
  double MaterialValue = 40000;
  int DataType = 3;
  /// Null if a setting is wrong.
  std::unique_ptr<tomotract::scan::CtPhantom> Phantom;
};
