#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkMapper.h>

#include <memory>

class vtkFibletData;

/// Draws vtkFibletData as lit lines: a back end fills a visibility buffer, which is then shaded.
/// The color array, color map and color mode are those of vtkMapper, with the array chosen by name.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletMapper : public vtkMapper
{
public:
  static vtkFibletMapper* New();
  vtkTypeMacro(vtkFibletMapper, vtkMapper);

  /// State files hold these numbers: never change them.
  enum Backends
  {
    AUTOMATIC = 0,
    MESH_SHADER = 1,
    CPU = 2,
  };
  enum Colorings
  {
    DIRECTION = 0,
    ENDPOINTS = 1,
    PER_FIBER = 2,
    SOLID = 3,
  };

  vtkSetMacro(Backend, int);
  vtkSetMacro(Coloring, int);
  vtkSetMacro(Culling, bool);
  vtkSetMacro(AmbientOcclusion, bool);

  /// Of the last frame. Before the first, they are AUTOMATIC and 0.
  int GetBackendInUse();
  vtkIdType GetDrawnFiblets();

  void Render(vtkRenderer* renderer, vtkActor* actor) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  bool HasOpaqueGeometry() override { return true; }
  bool HasTranslucentPolygonalGeometry() override { return false; }

protected:
  vtkFibletMapper();
  ~vtkFibletMapper() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;

private:
  struct Graphics;
  struct Internals;

  void Draw(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data);
  void UpdatePaint(vtkFibletData* data);

  int Backend = AUTOMATIC;
  int Coloring = DIRECTION;
  bool Culling = true;
  bool AmbientOcclusion = true;
  std::unique_ptr<Internals> internals;
};
