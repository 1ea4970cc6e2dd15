#pragma once

#include "TomotractOctreeModule.h"

#include <vtkImageAlgorithm.h>

namespace tomotract
{
namespace octree
{
struct ImagePlan;
struct OctreeHeader;
}
}

/// The base of the filters that make an image from one level of an octree. They deliver any extent
/// or piece of it, and refuse one that does not fit in memory.
class TOMOTRACTOCTREE_EXPORT vtkOctreeImageAlgorithm : public vtkImageAlgorithm
{
public:
  vtkTypeMacro(vtkOctreeImageAlgorithm, vtkImageAlgorithm);

  /// 0 is full resolution.
  vtkSetMacro(Level, int);

protected:
  vtkOctreeImageAlgorithm() = default;

  /// What the image would be at `level`, which the octree has. Throws Error if there is none.
  virtual tomotract::octree::ImagePlan Plan(
    const tomotract::octree::OctreeHeader& header, int level) = 0;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  tomotract::octree::ImagePlan PlanChosenLevel(const tomotract::octree::OctreeHeader& header);
  std::string NameLevelThatFits(const tomotract::octree::OctreeHeader& header);
  void Produce(vtkDataObject* input, vtkInformation* info, vtkImageData* output);

  int Level = 0;
};
