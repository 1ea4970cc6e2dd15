#pragma once

#include "vtkFiberStudy.h"

/// BundleProfile.xml describes it.
class TOMOTRACTFIBERS_EXPORT vtkBundleProfile : public vtkFiberStudy
{
public:
  static vtkBundleProfile* New();
  vtkTypeMacro(vtkBundleProfile, vtkFiberStudy);

  vtkSetClampMacro(NumberOfNodes, int, 2, 10000);

protected:
  vtkBundleProfile();
  ~vtkBundleProfile() override;

  void Study(vtkFibletData*, vtkInformationVector**, vtkInformationVector*,
    vtkMultiProcessController*) override;

private:
  int NumberOfNodes = 100;
};
