#pragma once

#include "vtkFibletAlgorithm.h"

#include <memory>
#include <string>
#include <vector>

/// Reads .tck, .trk, .trk.gz, .trx and .fbl, and compresses as it reads.
class TOMOTRACTFIBERS_EXPORT vtkTractogramReader : public vtkFibletAlgorithm
{
public:
  static vtkTractogramReader* New();
  vtkTypeMacro(vtkTractogramReader, vtkFibletAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  /// In millimeters. 0 is automatic.
  vtkSetMacro(Tolerance, double);

  /// A .tsf with values for the points, or text with values for the fibers. One that is bad gets an
  /// error and is left out. Changing only these does not read the tractogram again.
  void AddScalarFile(const char* name);
  void ClearScalarFiles();

  /// Goes by the name alone, so that a damaged file gets our account of what is wrong with it.
  int CanReadFile(const char* name);

protected:
  vtkTractogramReader();
  ~vtkTractogramReader() override;

  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  struct Encoded;
  bool IsEncodedCurrent();
  void ScalarFilesModified();
  void Encode(const tomotract::Piece& piece);

  std::string FileName;
  double Tolerance = 0;
  std::vector<std::string> ScalarFiles;
  std::unique_ptr<Encoded> encoded;
};
