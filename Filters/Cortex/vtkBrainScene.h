#pragma once

#include "TomotractCortexModule.h"

#include <vtkMultiBlockDataSetAlgorithm.h>
#include <vtkSmartPointer.h>

#include <memory>

class vtkImageData;
class vtkPolyData;
class vtkTable;

/// Joins a cortex and up to three images, each on its own grid, as SceneBlocks.h describes. Port 1
/// has the table of the activation's areas.
class TOMOTRACTCORTEX_EXPORT vtkBrainScene : public vtkMultiBlockDataSetAlgorithm
{
public:
  static vtkBrainScene* New();
  vtkTypeMacro(vtkBrainScene, vtkMultiBlockDataSetAlgorithm);

  void SetAnatomyConnection(vtkAlgorithmOutput* image);
  void SetSegmentationConnection(vtkAlgorithmOutput* image);
  void SetActivationConnection(vtkAlgorithmOutput* image);

  vtkSetClampMacro(Inflation, double, 0, 1);

protected:
  vtkBrainScene();
  ~vtkBrainScene() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  struct Cortex;

  void Produce(vtkInformationVector** inputs, vtkMultiBlockDataSet* scene, vtkTable* areas);
  /// Null, with a warning, if it misses the cortex.
  vtkSmartPointer<vtkImageData> BlockFor(vtkImageData* image, const char* name);

  /// Kept, so that a new threshold does not cost the occlusion again.
  std::unique_ptr<Cortex> cortex;
  double Inflation = 0;
};
