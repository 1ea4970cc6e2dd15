#pragma once

#include "Materials/Core/LabelMeshes.h"

class vtkPolyData;
class vtkTable;

namespace tomotract::materials
{

/// Adds the columns that grains and pores share.
void ListBodies(std::span<const BodyShape> shapes, vtkTable* table);

/// Those and the ones of labels.
void ListLabels(std::span<const BodyShape> shapes, bool hasGrays, vtkTable* table);

/// With the cell arrays Label and EquivalentDiameter, by which it is colored.
void WriteBodies(LabeledMesh surfaces, std::span<const BodyShape> shapes, const VoxelGrid& grid,
  vtkPolyData* output);

}
