#pragma once

#include "TomotractImagesModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>
#include <string>
#include <vector>

namespace tomotract
{
namespace scan
{
class ScanSource;
struct RawLayout;
struct ScanHeader;
}
}

/// Reads a CT or MRI volume as an image in world space, or any extent of it.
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

  enum ByteOrders
  {
    OrderInName,
    LittleEndian,
    BigEndian,
  };
  static constexpr int TypeInName = -1;

  void AddFileName(const char* name);
  void RemoveAllFileNames();
  vtkSetVector3Macro(Dimensions, int);
  /// A tomotract::ScalarType, or TypeInName.
  vtkSetClampMacro(DataType, int, TypeInName, 9);
  vtkSetClampMacro(ByteOrder, int, OrderInName, BigEndian);
  vtkSetMacro(HeaderBytes, int);
  vtkSetVector3Macro(Spacing, double);
  vtkSetClampMacro(Resample, int, NoResampling, Nearest);
  vtkSetMacro(ReplaceNaN, bool);
  vtkSetClampMacro(FileAxes, int, Automatic, Lps);
  vtkSetMacro(AllowOutsideFiles, bool);
  void SetLabelTable(const char* name);

  int CanReadFile(const char* name);
  /// Whether Dimensions, DataType, ByteOrder and HeaderBytes are worth showing.
  int GetIsRaw();

  /// The open file, if `consumer` takes its first input straight from a reader that does not
  /// resample, and otherwise null. Streaming it decodes a compressed file once, where each slab of
  /// the output would start over. It has the output's values at the same places in the world, but
  /// in the file's order of voxels. The pipeline's information must be up to date.
  static std::shared_ptr<const tomotract::scan::ScanSource> SourceBehind(vtkAlgorithm* consumer);

  /// The header of the scan that the first input of `consumer` comes from, through any filters.
  /// Null if it comes from another source.
  static const tomotract::scan::ScanHeader* HeaderUpstreamOf(vtkAlgorithm* consumer);

protected:
  vtkScanReader();
  ~vtkScanReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  struct OpenedScan;

  tomotract::scan::RawLayout Layout() const;
  void Open();
  void ProduceOrAdvise(vtkInformation* info, vtkImageData* output);
  void Produce(vtkInformation* info, vtkImageData* output);

  /// Absolute, so that a later change of the working folder does not matter.
  std::vector<std::string> FileNames;
  int Dimensions[3] = {};
  int DataType = TypeInName;
  int ByteOrder = OrderInName;
  int HeaderBytes = 0;
  double Spacing[3] = {};
  int Resample = NoResampling;
  bool ReplaceNaN = false;
  int FileAxes = Automatic;
  bool AllowOutsideFiles = false;
  std::string LabelTableFile;
  /// Null after an error, so that it is reported once.
  std::unique_ptr<OpenedScan> Scan;
  /// ParaView asks for information as soon as it has a name, before any option can be set. So what
  /// an option may settle is kept until voxels are asked for.
  std::string PendingError;
  std::vector<std::string> PendingWarnings;
};
