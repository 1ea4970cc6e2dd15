#pragma once

#include "Common/Gathering.h"

#include <array>

class vtkAlgorithm;
class vtkImageData;

namespace tomotract::octree
{

/// The image that is the input of a filter or writer, some slices at a time. On several ranks, each
/// makes its piece of a slab, which is then gathered. So a rank that wants no more must Serve.
class InputSlabs
{
public:
  using Extent = std::array<int, 6>;

  /// For RequestUpdateExtent.
  static void RequestFirst(vtkAlgorithm* consumer);

  /// For RequestData.
  InputSlabs(vtkAlgorithm* consumer, GatherOn where);

  const Extent& Whole() const { return this->whole; }
  /// What was loaded last.
  vtkImageData* Image() const;
  /// The slab from slice `first` on, or more. Throws Error.
  void Load(int first);
  /// Takes part in what the other ranks load, until all of them have called this.
  void Serve();

private:
  void LoadTogether(int first);

  vtkAlgorithm* consumer;
  GatherOn where;
  Extent whole;
  int requested;
  vtkSmartPointer<vtkDataObject> loaded;
};

}
