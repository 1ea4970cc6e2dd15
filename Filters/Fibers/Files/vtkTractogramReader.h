#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

/// Reads any of our tractogram formats, and compresses as it reads. A relative name means the file
/// that it led to when it was set.
class TOMOTRACTFIBERS_EXPORT vtkTractogramReader : public vtkFibletAlgorithm
{
public:
  static vtkTractogramReader* New();
  vtkTypeMacro(vtkTractogramReader, vtkFibletAlgorithm);

  void SetFileName(const char* name);
  /// In millimeters. 0 is automatic.
  vtkSetMacro(Tolerance, double);

  /// A .tsf with values for the points, or text with values for the fibers. One that is bad gets an
  /// error and is left out. Changing only these does not read the tractogram again.
  void AddScalarFile(const char* name);
  void ClearScalarFiles();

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
  /// Where each name led. ParaView sets the whole list again to add one.
  std::map<std::string, std::string> scalarPaths;
  std::map<std::string, std::string> clearedScalarPaths;
  std::unique_ptr<Encoded> encoded;
};
