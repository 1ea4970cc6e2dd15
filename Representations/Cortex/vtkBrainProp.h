#pragma once

#include "Common/ImplicitShape.h"
#include "TomotractCortexViewsModule.h"

#include "BrainView.h"
#include "ShownBrain.h"

#include <vtkProp3D.h>

/// Draws a brain scene, with its ruler and labels.
///
/// It must be the last of a renderer's props, since its rays end at opaque geometry. Where the view
/// has translucent geometry or volumes, it is sorted among them as two sheets: its surfaces, and
/// the glow behind them.
class TOMOTRACTCORTEXVIEWS_EXPORT vtkBrainProp : public vtkProp3D
{
public:
  static vtkBrainProp* New();
  vtkTypeMacro(vtkBrainProp, vtkProp3D);

  struct Settings
  {
    tomotract::cortex::ShownBrain::Coloring coloring;
    float opacity = 0;
    float ghostOpacity = 0;
    float anatomyBlend = 0;
    float activationDensity = 0;
    bool showsLegend = true;
    bool silhouettes = true;
    bool skipsEmptySpace = true;
    std::array<bool, 2> showsSide{ true, true };
    vtkSmartPointer<vtkObject> cutPlane;
    vtkSmartPointer<vtkObject> cutSphere;

    std::int32_t selectedArea = 0;
    tomotract::Point surfacePoint{};
    bool showsPointLight = false;
    float lightFalloff = 0;
    bool showsRuler = false;
    bool rulerEndsAtPoint = false;
    bool showsLabels = false;
    float stickLength = 0;
    int fontSize = 0;

    bool operator==(const Settings&) const = default;
  };
  /// A change shows in the next frame.
  Settings& GetSettings() { return this->settings; }
  tomotract::cortex::ShownBrain& GetBrain() { return this->brain; }

  /// From the selected peak to its target, whether it is shown or not.
  std::optional<std::array<tomotract::Point, 2>> GetRuler() const;

  struct Picked
  {
    std::int32_t area = 0;
    /// On the pial surface, which may be a ghost there.
    std::optional<tomotract::Point> point;
  };
  /// Along the line between two points of the world.
  Picked Pick(const double from[3], const double to[3]);

  using vtkProp3D::GetBounds;
  double* GetBounds() override;
  vtkTypeBool HasTranslucentPolygonalGeometry() override;
  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  int RenderTranslucentPolygonalGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

protected:
  vtkBrainProp();
  ~vtkBrainProp() override;

private:
  struct Graphics;

  tomotract::cortex::Dissection GetDissection();
  std::optional<tomotract::cortex::Glow> MakeGlow(std::int32_t selected);
  void DrawPicture(vtkRenderer* renderer, const tomotract::cortex::BrainCamera& camera);
  /// Gives the brain's layer a draft, or what it can of the complete picture.
  void Cast(vtkRenderer* renderer, tomotract::cortex::BrainJob job);
  void DrawAnnotations(vtkRenderer* renderer, const tomotract::cortex::BrainJob& job);

  Settings settings;
  tomotract::WatchedShape cutPlane;
  tomotract::WatchedShape cutSphere;
  tomotract::cortex::ShownBrain brain;
  tomotract::cortex::Typesetter typesetter;
  std::unique_ptr<Graphics> graphics;
  /// Of the frame that is being drawn.
  bool isPeeled = false;
  bool hasAnnotations = false;
};
