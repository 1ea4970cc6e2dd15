#pragma once

#include "vtkFiberSubsetAlgorithm.h"

#ifndef __VTK_WRAP__
#include "Common/Core/Mesh/Mesh.h"
#endif

#include <vtkSmartPointer.h>

#include <memory>
#include <string>

class vtkImageData;

namespace tomotract
{
class Region;
struct Monitor;
}

/// Keeps the fibers that meet a rule about its input on port 1: closed surfaces, some labels of
/// images, or a group of both.
class TOMOTRACTFIBERS_EXPORT vtkSelectFibersByData : public vtkFiberSubsetAlgorithm
{
public:
  static vtkSelectFibersByData* New();
  vtkTypeMacro(vtkSelectFibersByData, vtkFiberSubsetAlgorithm);

  /// The number of a tomotract::SelectionRule.
  vtkSetMacro(Rule, int);
  vtkGetMacro(Rule, int);

  vtkSetMacro(SearchRadius, double);

  /// With none, the region is the voxels that are neither 0 nor NaN.
  void AddLabel(double label);
  void ClearLabels();
  /// Labels by their names in the images' tables.
  void AddLabelName(const char* name);
  void ClearLabelNames();
  /// Takes what SetInputArrayToProcess does, which would have ParaView interpolate labels between
  /// points and cells. With no name, the image's scalars or its first array hold the labels.
  void SetLabelArray(int, int, int, int association, const char* name);

#ifndef __VTK_WRAP__
  /// Around this rank's part of the region: its surfaces, and the faces of its voxels. Throws
  /// Error.
  tomotract::PreciseMesh RegionMesh();
#endif

protected:
  vtkSelectFibersByData();
  ~vtkSelectFibersByData() override;

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  std::vector<std::uint64_t> Choose(vtkFibletData*, const tomotract::Piece&) override;

private:
  void SplitRegion(vtkDataObject* region);
  /// With those that are named.
  std::vector<double> LabelsIn(vtkImageData* image) const;
  bool MissesImage(vtkFibletData* input, vtkImageData* image) const;
  /// Those whose nearest label, within the search radius of an end, is one of the region's.
  std::vector<std::uint64_t> EndingNear(vtkFibletData* input, vtkImageData* image);
  std::unique_ptr<tomotract::Region> MakeRegion(const tomotract::Monitor& monitor) const;

  int Rule = 0;
  double SearchRadius = 0;
  std::vector<double> Labels;
  std::vector<std::string> LabelNames;
  std::string LabelArray;
  bool PrefersCells = false;

  /// What RequestData tells Choose.
  vtkDataObject* WholeRegion = nullptr;
  std::vector<vtkSmartPointer<vtkImageData>> Images;
  /// Null if the region has only images.
  vtkSmartPointer<vtkDataObject> Surfaces;
  /// One of the Images that the fibers of all ranks miss, or null.
  vtkImageData* MissedImage = nullptr;

  /// Kept while only the fibers change, as they do when a sphere before this filter is dragged.
  std::unique_ptr<tomotract::Region> LastRegion;
  vtkTimeStamp LastRegionTime;
};
