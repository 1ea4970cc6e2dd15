#pragma once

#include "vtkFiberStudy.h"

#include <memory>

/// Connectome.xml describes it.
class TOMOTRACTFIBERS_EXPORT vtkConnectome : public vtkFiberStudy
{
public:
  static vtkConnectome* New();
  vtkTypeMacro(vtkConnectome, vtkFiberStudy);

  vtkSetMacro(SearchRadius, double);
  vtkSetStdStringFromCharMacro(Weights);
  vtkSetStdStringFromCharMacro(MeanOf);
  vtkSetVector2Macro(Connection, int);

protected:
  vtkConnectome();
  ~vtkConnectome() override;

  void Study(vtkFibletData*, vtkInformationVector**, vtkInformationVector*,
    vtkMultiProcessController*) override;

private:
  struct Result;
  void Connect(
    vtkFibletData* fibers, vtkDataObject* parcellation, vtkMultiProcessController* ranks);

  double SearchRadius = 0;
  std::string Weights;
  std::string MeanOf;
  int Connection[2] = {};
  /// Kept while only the connection changes.
  std::unique_ptr<Result> Last;
};
