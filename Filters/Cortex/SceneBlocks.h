#pragma once

#include "CortexData.h"

#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>

#include <cstring>

/// What vtkBrainScene gives, for its representation to read.
namespace tomotract::cortex
{

/// The names of the blocks. Each image has a point array of its block's name.
constexpr const char* CortexBlock = "Cortex";
constexpr const char* AnatomyBlock = "Anatomy";
constexpr const char* SegmentationBlock = "Segmentation";
constexpr const char* ActivationBlock = "Activation";

/// A point array of the cortex.
constexpr const char* WhiteOcclusionName = "WhiteAmbientOcclusion";
/// Columns of the areas' table, and field arrays of the activation.
constexpr const char* PeakPositionName = "PeakPosition";
constexpr const char* NearestPointName = "NearestPoint";

/// Null if there is none of that name and type.
template <typename Data>
Data* BlockOf(vtkMultiBlockDataSet* scene, const char* name)
{
  for (unsigned index = 0; scene && index < scene->GetNumberOfBlocks(); ++index)
  {
    const char* own = scene->GetMetaData(index)->Get(vtkCompositeDataSet::NAME());
    if (own && std::strcmp(own, name) == 0)
    {
      return Data::SafeDownCast(scene->GetBlock(index));
    }
  }
  return nullptr;
}

/// 0 or 1 for each point. A surface that does not say is a left hemisphere.
std::vector<std::uint8_t> SidesOf(vtkPolyData* cortex);

struct Parcels
{
  explicit Parcels(vtkPolyData* cortex);

  /// For each point, a place in the others, or -1.
  std::vector<std::int32_t> ofPoints;
  std::vector<std::string> names;
  std::vector<Point> colors;
};

}
