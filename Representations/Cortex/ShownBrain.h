#pragma once

#include "Representations/Cortex/Core/Annotations.h"

#include <vtkSmartPointer.h>

#include <map>

class vtkMultiBlockDataSet;
class vtkPolyData;
class vtkScalarsToColors;

namespace tomotract::cortex
{

struct Parcels;

/// What is drawn of a brain scene. Each part lasts as long as its block stays the same.
class ShownBrain
{
public:
  ShownBrain();
  ~ShownBrain();

  /// Null shows nothing, and so does a scene that makes it throw.
  void SetScene(vtkMultiBlockDataSet* scene);

  /// It changes with the scene.
  const std::array<vtkMTimeType, 4>& Times() const { return this->times; }

  /// Each is null if the scene lacks it.
  const CortexModel* Model() const { return this->model.get(); }
  const Anatomy* AnatomyImage() const { return this->anatomy.get(); }
  const Segmentation* Structures() const { return this->segmentation.get(); }
  const DeepStructures* Deep() const { return this->deep.get(); }
  const ActivationField* Activation() const { return this->activation.get(); }

  /// Empty without a model.
  Box Bounds() const;

  struct Coloring
  {
    /// A point array of the cortex takes over from the parcels.
    std::string array;
    vtkSmartPointer<vtkScalarsToColors> colorMap;
    bool mapsScalars = true;
    Point plain{};
    float parcelSaturation = 0;
    bool operator==(const Coloring&) const = default;
  };
  /// These two need a model.
  const CortexColors& Colors(const Coloring& coloring);
  const std::vector<Annotations::Label>& Labels();

  /// Such as "mm". Empty if the cortex does not say.
  std::string_view UnitSymbol() const;

  struct Peak
  {
    Point place;
    /// On the pial surface.
    Point nearest;
  };
  std::optional<Peak> PeakOf(std::int32_t area) const;

private:
  void SetCortex(vtkPolyData* surface);

  /// Of each block, as it was when its parts were made.
  std::array<vtkMTimeType, 4> times{};
  vtkSmartPointer<vtkPolyData> cortex;
  std::unique_ptr<Parcels> parcels;
  std::unique_ptr<CortexModel> model;
  std::unique_ptr<Anatomy> anatomy;
  std::unique_ptr<Segmentation> segmentation;
  std::unique_ptr<DeepStructures> deep;
  std::unique_ptr<ActivationField> activation;
  std::map<std::int32_t, Peak> peaks;

  Coloring colored;
  vtkMTimeType colorMapTime = 0;
  CortexColors colors;
  std::optional<std::vector<Annotations::Label>> labels;
};

}
