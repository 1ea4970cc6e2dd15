#include "vtkFibletMapper.h"

#include "ArrayPaint.h"
#include "Common/PipelineGuard.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/OpenGL/GlDriver.h"
#include "SceneLights.h"

#include <vtkAbstractArray.h>
#include <vtkActor.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

using namespace tomotract;

/// Everything that belongs to one OpenGL context.
struct vtkFibletMapper::Graphics
{
  /// Uses the mesh back end if it is wanted and has not failed, and the CPU's otherwise.
  const VisibilityBuffer& Draw(
    const FiberScene& scene, const FiberView& view, int wanted, const Monitor& monitor)
  {
    if (wanted == MESH_SHADER || (wanted == AUTOMATIC && this->prefersMesh))
    {
      try
      {
        if (!this->meshFailed)
        {
          return this->DrawWith(MESH_SHADER, scene, view);
        }
      }
      catch (const Error& error)
      {
        this->meshFailed = true;
        monitor.Warn(
          std::string("The CPU draws the fibers in place of the Mesh Shader back end: ") +
          error.what());
      }
    }
    return this->DrawWith(CPU, scene, view);
  }

  const VisibilityBuffer& DrawWith(int kind, const FiberScene& scene, const FiberView& view)
  {
    if (kind != this->backendKind)
    {
      this->drawnScene = {};
      this->backend = kind == MESH_SHADER ? MakeMeshBackend() : MakeCpuBackend();
      this->backendKind = kind;
    }
    // ParaView draws again whenever anything in the view changes, such as a widget.
    if (scene != this->drawnScene || view != this->drawnView)
    {
      this->drawnScene = {};
      this->backend->Draw(scene, view);
      this->drawnScene = scene;
      this->drawnView = view;
    }
    return this->backend->Result();
  }

  /// A renderer has its props release their graphics before it leaves a window.
  vtkOpenGLRenderWindow* window = nullptr;
  bool prefersMesh = HasMeshShaders() && !IsSoftwareGl();
  bool meshFailed = false;
  int backendKind = AUTOMATIC;
  std::unique_ptr<FiberBackend> backend;
  FiberScene drawnScene;
  FiberView drawnView;
  FiberShading shading;
};

struct vtkFibletMapper::Internals
{
  /// What the paint was made from. Times of modification are unique among all objects.
  struct PaintInputs
  {
    vtkMTimeType data = 0;
    vtkMTimeType array = 0;
    vtkMTimeType colorMap = 0;
    int colorMode = 0;
    int coloring = 0;
    bool operator==(const PaintInputs&) const = default;
  };

  std::unique_ptr<Graphics> graphics;
  std::shared_ptr<const FiberPaint> paint;
  PaintInputs paintInputs;
};

namespace
{

FiberLook LookOf(vtkRenderer* renderer, vtkProperty* property)
{
  FiberLook look;
  for (int channel = 0; channel < 3; ++channel)
  {
    look.solidColor[channel] = static_cast<float>(property->GetDiffuseColor()[channel]);
  }
  look.ambient = static_cast<float>(property->GetAmbient());
  look.diffuse = static_cast<float>(property->GetDiffuse());
  look.specular = static_cast<float>(property->GetSpecular());
  look.lights = SceneLights(renderer);
  if (look.lights.empty())
  {
    // As stock lines do, fibers then show their plain color.
    look.ambient += look.diffuse;
    look.lights.emplace_back();
  }
  look.lineWidth = static_cast<int>(
    std::lround(std::clamp<float>(property->GetLineWidth(), 1, FiberLook::MaxLineWidth)));
  return look;
}

}

vtkStandardNewMacro(vtkFibletMapper);

vtkFibletMapper::vtkFibletMapper()
  : internals(std::make_unique<Internals>())
{
}

vtkFibletMapper::~vtkFibletMapper()
{
  this->vtkFibletMapper::ReleaseGraphicsResources(nullptr);
}

int vtkFibletMapper::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkFibletData");
  return 1;
}

void vtkFibletMapper::ReleaseGraphicsResources(vtkWindow*)
{
  if (this->internals->graphics)
  {
    vtkOpenGLRenderWindow* window = this->internals->graphics->window;
    window->PushContext();
    this->internals->graphics.reset();
    window->PopContext();
  }
}

int vtkFibletMapper::GetBackendInUse()
{
  return this->internals->graphics ? this->internals->graphics->backendKind : AUTOMATIC;
}

vtkIdType vtkFibletMapper::GetDrawnFiblets()
{
  const Graphics* graphics = this->internals->graphics.get();
  if (!graphics || !graphics->drawnScene.store)
  {
    return 0;
  }
  graphics->window->PushContext();
  const std::uint64_t count = graphics->backend->DrawnFiblets();
  graphics->window->PopContext();
  return static_cast<vtkIdType>(count);
}

void vtkFibletMapper::UpdatePaint(vtkFibletData* data)
{
  int isPerFiber = 0;
  vtkAbstractArray* array = this->ScalarVisibility
    ? GetAbstractScalars(
        data, this->ScalarMode, VTK_GET_ARRAY_BY_NAME, 0, this->ArrayName, isPerFiber)
    : nullptr;
  if (array &&
    array->GetNumberOfTuples() <
      (isPerFiber ? data->GetNumberOfCells() : data->GetNumberOfPoints()))
  {
    array = nullptr;
  }
  const Internals::PaintInputs inputs = array
    ? Internals::PaintInputs{ data->GetMTime(), array->GetMTime(),
        this->GetLookupTable()->GetMTime(), this->ColorMode, 0 }
    : Internals::PaintInputs{ data->GetMTime(), 0, 0, 0, this->Coloring };
  if (inputs == this->internals->paintInputs)
  {
    return;
  }
  FiberPaint paint;
  if (array)
  {
    paint = PaintByArray(array, !isPerFiber, this->GetLookupTable(), this->ColorMode);
  }
  else if (this->Coloring == ENDPOINTS)
  {
    paint = PaintByEndpoints(data->GetStore());
  }
  else if (this->Coloring == PER_FIBER)
  {
    paint = PaintByFiberId(DerivedFiberIds(data), data->GetStore().FiberCount());
  }
  this->internals->paint = std::make_shared<FiberPaint>(std::move(paint));
  this->internals->paintInputs = inputs;
  // Building a color map counts as modifying it.
  this->internals->paintInputs.colorMap = array ? this->GetLookupTable()->GetMTime() : 0;
}

void vtkFibletMapper::Draw(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
{
  this->UpdatePaint(data);
  const FiberScene scene{ data->GetFibers()->SharedStore(), this->internals->paint };
  FiberLook look = LookOf(renderer, actor->GetProperty());
  look.occlusion = this->AmbientOcclusion;
  if (scene.paint->kind != FiberPaint::Kind::None)
  {
    look.color = FiberLook::Color::Paint;
  }
  else if (this->Coloring == SOLID)
  {
    look.color = FiberLook::Color::Solid;
  }

  const FiberCamera camera(renderer, actor, scene.store->WorldOrigin(), FiberShading::Reach(look),
    look.occlusion ? FiberShading::CellPixels : 1);
  if (camera.width <= 0 || camera.height <= 0)
  {
    return;
  }
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  FiberView view = camera.View();
  view.culling = this->Culling;
  // ParaView asks for 5 frames a second while the camera moves, and for 0.002 otherwise.
  view.coarse = window->GetDesiredUpdateRate() >= 1;

  std::unique_ptr<Graphics>& graphics = this->internals->graphics;
  if (graphics && graphics->window != window)
  {
    this->ReleaseGraphicsResources(graphics->window);
  }
  const GlScope scope;
  if (!graphics)
  {
    graphics = std::make_unique<Graphics>();
    graphics->window = window;
  }
  graphics->shading.Shade(
    graphics->Draw(scene, view, this->Backend, MonitorOf(this)), camera, look, scope);
}

void vtkFibletMapper::Render(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = vtkFibletData::SafeDownCast(this->GetInputDataObject(0, 0));
  // A selector would take our colors for ids.
  if (data && data->GetNumberOfPoints() > 0 && !renderer->GetSelector())
  {
    RunGuarded(this, [&] { this->Draw(renderer, actor, data); });
  }
}
