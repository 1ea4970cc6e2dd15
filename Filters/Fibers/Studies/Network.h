#pragma once

#include "Common/Core/Grid/LabelSearch.h"

class vtkPolyData;
class vtkTable;

/// The regions of a parcellation and what joins them, as a table and two pictures.
namespace tomotract
{

struct Network
{
  struct Region
  {
    std::int32_t label = 0;
    /// No two have the same.
    std::string name;
    Vector center{};
  };

  /// With the labels that its voxels have, and no connection. Throws Error for none, or too many.
  explicit Network(const LabelVolume& parcellation);

  /// Of a pair in the arrays below, which hold each once.
  std::size_t PlaceOf(std::size_t row, std::size_t column) const
  {
    return std::min(row, column) * this->regions.size() + std::max(row, column);
  }

  std::vector<Region> regions;
  std::vector<double> counts;
  std::vector<double> weights;
  /// Empty unless an array is averaged.
  std::vector<double> means;
  /// Of the array that the matrix shows: "Count", "Weight" or "Mean".
  std::string shown = "Count";
};

/// The columns Label and Name, and one for each region.
void WriteMatrix(const Network& network, vtkTable* table);
/// A line for each pair of two regions that fibers join, and a vertex for each region.
void WriteGraph(const Network& network, vtkPolyData* graph);
/// A square for each pair that fibers join, and the names along two sides.
void WriteHeatMap(const Network& network, vtkPolyData* map);

}
