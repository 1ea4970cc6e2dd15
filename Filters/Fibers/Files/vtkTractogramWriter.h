#pragma once

#include "TomotractFibersModule.h"

#include <vtkWriter.h>

#include <string>

/// Writes fiblets or polylines in millimeters, in the format that the file's name says. Several
/// ranks write one file, through the first.
class TOMOTRACTFIBERS_EXPORT vtkTractogramWriter : public vtkWriter
{
public:
  static vtkTractogramWriter* New();
  vtkTypeMacro(vtkTractogramWriter, vtkWriter);

  vtkSetStdStringFromCharMacro(FileName);
  /// For polylines that go into a .fbl, in world units. 0 is 1/10,000 of the diagonal of the
  /// bounds.
  vtkSetMacro(Tolerance, double);

  /// The point array for a .tsf. Empty or "Automatic" leaves the choice to the writer.
  vtkSetStdStringFromCharMacro(PointArray);

  vtkTypeBool ProcessRequest(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void WriteData() override;

private:
  std::string FileName;
  double Tolerance = 0;
  std::string PointArray;
};
