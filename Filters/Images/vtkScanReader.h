#pragma once

#include "TomotractImagesModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>
#include <string>

namespace tomotract
{
namespace scan
{
class ScanSource;
}
}

/// Reads NIfTI, NRRD, MetaImage, MGH and DICOM as an image in world space, or any extent of it.
class TOMOTRACTIMAGES_EXPORT vtkScanReader : public vtkImageAlgorithm
{
public:
  static vtkScanReader* New();
  vtkTypeMacro(vtkScanReader, vtkImageAlgorithm);

  enum Resamplings
  {
    NoResampling,
    Linear,
    Nearest,
  };
  enum FileAxesChoices
  {
    Automatic,
    AsStored,
    Lps,
  };

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetClampMacro(Resample, int, NoResampling, Nearest);
  vtkSetMacro(ReplaceNaN, bool);
  vtkSetClampMacro(FileAxes, int, Automatic, Lps);

  int CanReadFile(const char* name);

  /// The open file, if `consumer` takes its first input straight from a reader that does not
  /// resample, and otherwise null. Streaming it decodes a compressed file once, where each slab of
  /// the output would start over. It has the output's values at the same places in the world, but
  /// in the file's order of voxels. The pipeline's information must be up to date.
  static std::shared_ptr<const tomotract::scan::ScanSource> SourceBehind(vtkAlgorithm* consumer);

protected:
  vtkScanReader();
  ~vtkScanReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  struct OpenedScan;

  void Open();
  void Produce(vtkInformation* info, vtkImageData* output);

  std::string FileName;
  int Resample = NoResampling;
  bool ReplaceNaN = false;
  int FileAxes = Automatic;
  /// Null after an error, so that it is reported once.
  std::unique_ptr<OpenedScan> Scan;
};
