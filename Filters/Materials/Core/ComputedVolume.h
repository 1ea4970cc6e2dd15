#pragma once

#include "Common/Core/Grid/IndexMath.h"
#include "Common/Core/Grid/Volume.h"
#include "Images/Core/ScanSource.h"
#include "Metrology/Core/Patch.h"

/// A filter's result is a Volume that computes what is read of it, so that one piece of code serves
/// an image and an octree.
namespace tomotract::materials
{

/// Fills the values of a box, x fastest. Several threads call it at once.
using BoxFiller = std::function<void(const VoxelRange&, std::span<std::byte>)>;

std::unique_ptr<Volume> ComputedVolume(const VoxelGrid& grid, ScalarType type, BoxFiller fill);

/// Of floats. `change` gets patches of `input` that reach `margin` voxels beyond what is needed.
std::unique_ptr<Volume> FilteredVolume(
  const Volume& input, int margin, std::function<void(metrology::Patch&)> change);

/// The values as they are, with single ones that are not finite filled in.
metrology::Patch ValuesOf(const Volume& volume, const VoxelRange& voxels);

/// Fills `values` block by block, on all cores. A voxel has `voxelBytes`.
void FillInBlocks(const VoxelRange& voxels, std::size_t voxelBytes, const BoxFiller& fill,
  std::span<std::byte> values, const Monitor& monitor);

/// To build an octree of. `volume` must outlive it.
std::unique_ptr<scan::ScanSource> ScanOf(const Volume& volume, Meaning meaning);

/// The standard deviation of a voxel. It needs no contrast.
double NoiseOf(const Volume& volume);

template <typename Value>
std::span<Value> AsValues(std::span<std::byte> bytes)
{
  return { reinterpret_cast<Value*>(bytes.data()), bytes.size() / sizeof(Value) };
}

}
