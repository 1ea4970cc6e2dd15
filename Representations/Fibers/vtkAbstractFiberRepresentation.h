#pragma once

#include "TomotractFiberViewsModule.h"

#include "FrameCache.h"
#include "vtkPlacedRepresentation.h"

#include <vtkNew.h>
#include <vtkSmartPointer.h>

#include <memory>

class vtkActor;
class vtkAbstractFiberMapper;
class vtkFiberSlab;
class vtkFibletData;
class vtkFibletMapper;
class vtkPolyData;
class vtkScalarsToColors;

namespace tomotract
{
class CutShape;
}

/// Shows fiblets in a render view with a subclass's mapper, and compresses other lines to do so.
/// The fiblets stay on the rank that holds them: the view gets only their outline. Port 1 takes the
/// extracted selection, and port 2 the surface of a cut.
class TOMOTRACTFIBERVIEWS_EXPORT vtkAbstractFiberRepresentation : public vtkPlacedRepresentation
{
public:
  vtkTypeMacro(vtkAbstractFiberRepresentation, vtkPlacedRepresentation);

  vtkDataObject* GetRenderedDataObject(int port) override;
  void SetVisibility(bool visible) override;

  /// These go to vtkAbstractFiberMapper.
  void SetFiberColoring(int coloring);
  void SetAmbientOcclusion(bool occlusion);
  void SetLookupTable(vtkScalarsToColors* colorMap);
  void SetMapScalars(bool map);

  /// See tomotract::CutShape.
  void SetFiberCut(vtkObject* shape);
  void SetFiberCutKeep(int side);
  void SetSelectionColor(double red, double green, double blue);
  void SetSelectionVisibility(bool visible);

  /// These go to the actor and its property.
  void SetAmbient(double share);
  void SetDiffuse(double share);
  void SetFiberShine(double share);
  void SetDiffuseColor(double red, double green, double blue);
  void SetLineWidth(double pixels);
  void SetOpacity(double opacity);
  void SetPickable(bool pickable);

#ifndef __VTK_WRAP__
  bool IsCut();
  /// Shows `lines`, which are the rendered fibers decoded, in their colors and in their place.
  vtkSmartPointer<vtkActor> StockActor(vtkPolyData* lines);
#endif

protected:
  /// Lines that are not fiblets are compressed within `toleranceShare`, as in ToFiblets.
  vtkAbstractFiberRepresentation(vtkAbstractFiberMapper* fiberMapper, double toleranceShare);
  ~vtkAbstractFiberRepresentation() override;

  vtkProp3D* GetProp() override;
  void UpdateShown(vtkInformation* viewInfo) override;
  void PrepareFrame() override;
  void OrderProps(vtkRenderer* renderer) override;
  bool Draws(vtkProp* prop) override;
  void ShareFrame(vtkRenderer* renderer, vtkMultiProcessController* ranks) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

  vtkAbstractFiberMapper* GetMapper();
  /// Before each frame. `selected` is null if no selection is to be shown.
  virtual void PrepareMapper(vtkFibletData* selected, const double selectionColor[3]);

private:
  struct Frame
  {
    vtkSmartPointer<vtkFibletData> fibers;
    vtkSmartPointer<vtkFibletData> selected;
    vtkSmartPointer<vtkDataObject> cutSurface;
    /// False if cells were left out or joined, so that a picked id would name another cell.
    bool keepsCellIds = true;
  };

  void ChooseColorArray();

  vtkNew<vtkActor> actor;
  vtkSmartPointer<vtkAbstractFiberMapper> mapper;
  double tolerance;
  vtkNew<vtkActor> selectionActor;
  vtkNew<vtkFibletMapper> selectionMapper;
  std::unique_ptr<tomotract::CutShape> cut;
  /// The cut in a view of a plane.
  vtkNew<vtkFiberSlab> slab;
  bool isPickable = true;
  bool keepsCellIds = true;
  bool showsSelection = true;
  tomotract::FrameCache<Frame> frames;
};
