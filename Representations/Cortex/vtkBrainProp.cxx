#include "vtkBrainProp.h"

#include "Common/PipelineGuard.h"
#include "Cortex/SceneBlocks.h"
#include "Representations/Common/ViewBudget.h"
#include "Representations/Common/ViewPasses.h"
#include "Representations/Common/ViewState.h"
#include "Representations/Engine/ViewReading.h"

#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

using namespace tomotract;
using namespace tomotract::cortex;

/// Everything that belongs to one OpenGL context.
struct vtkBrainProp::Graphics
{
  /// A renderer has its props release their graphics before it leaves a window.
  vtkOpenGLRenderWindow* window = nullptr;
  BrainLayer brain;
  BrainLayer deepGlow;
  bool isSplit = false;
  BrainLayer annotations;
  Picture growing;
  double growingSeconds = 0;
  /// For drafts and annotations.
  Picture scratch;
  Refinement refinement;
  /// What decided the annotations, if they are just the legend, and the column where that starts.
  std::optional<std::tuple<std::array<vtkMTimeType, 4>, std::array<int, 7>>> legend;
  int firstColumn = 0;
  DraftPace pace;
  /// All that decided the last picture.
  std::tuple<Settings, Dissection, Camera, std::vector<Lamp>, std::array<vtkMTimeType, 4>,
    vtkMTimeType, std::vector<float>>
    inputs;
};

vtkStandardNewMacro(vtkBrainProp);

vtkBrainProp::vtkBrainProp()
{
  this->PickableOff();
}

vtkBrainProp::~vtkBrainProp()
{
  this->vtkBrainProp::ReleaseGraphicsResources(nullptr);
}

void vtkBrainProp::ReleaseGraphicsResources(vtkWindow*)
{
  if (this->graphics)
  {
    vtkOpenGLRenderWindow* window = this->graphics->window;
    window->PushContext();
    this->graphics.reset();
    window->PopContext();
  }
}

double* vtkBrainProp::GetBounds()
{
  if (!this->brain.Model())
  {
    return nullptr;
  }
  const Box own = this->brain.Bounds();
  return SetBounds(
    this->Bounds, MatrixOf(this->GetMatrix()), { As<double>(own.low), As<double>(own.high) });
}

Dissection vtkBrainProp::GetDissection()
{
  Dissection dissection{ CutsOf(this->cutPlane.Of(this->settings.cutPlane, this),
                           this->cutSphere.Of(this->settings.cutSphere, this)),
    this->settings.showsSide };
  const CortexModel& model = *this->brain.Model();
  // What lies in a hidden hemisphere would float before the inner face of the other.
  if (const auto [left, right] = this->settings.showsSide;
      left != right && model.SheetOf(Pial, 0) && model.SheetOf(Pial, 1))
  {
    const Point normal = (left ? 1.0F : -1.0F) * Unit(model.Center(1) - model.Center(0));
    dissection.midline = Plane{ normal, -Dot(normal, Mix(model.Center(0), model.Center(1), 0.5F)) };
  }
  return dissection;
}

std::optional<Glow> vtkBrainProp::MakeGlow(std::int32_t selected)
{
  const ActivationField* field = this->brain.Activation();
  const CortexModel& model = *this->brain.Model();
  if (!field || !(this->settings.activationDensity > 0))
  {
    return std::nullopt;
  }
  Glow::Look look{ .colors = {},
    .density = this->settings.activationDensity,
    .grain = model.Grain(),
    .selected = this->brain.PeakOf(selected) ? selected : 0,
    .cuts = this->GetDissection().cuts,
    .ghostShare = this->settings.ghostOpacity,
    .midline = this->GetDissection().midline,
    .skipsEmptySpace = this->settings.skipsEmptySpace };
  if (const ShownBrain::Coloring& coloring = this->settings.coloring;
      coloring.colorMap && coloring.array == ActivationBlock)
  {
    coloring.colorMap->Build();
    for (std::size_t step = 0; step < Glow::Steps; ++step)
    {
      double color[3];
      coloring.colorMap->GetColor(
        field->greatest * (2.0 * static_cast<double>(step) / (Glow::Steps - 1) - 1), color);
      std::copy_n(color, 3, look.colors.emplace_back().begin());
    }
  }
  return Glow(*field, std::move(look));
}

std::optional<std::array<Point, 2>> vtkBrainProp::GetRuler() const
{
  const std::optional<ShownBrain::Peak> peak = this->brain.PeakOf(this->settings.selectedArea);
  if (!peak)
  {
    return std::nullopt;
  }
  return std::array{ peak->place,
    this->settings.rulerEndsAtPoint ? this->settings.surfacePoint : peak->nearest };
}

vtkBrainProp::Picked vtkBrainProp::Pick(const double from[3], const double to[3])
{
  Matrix4 toData{};
  vtkMatrix4x4::Invert(this->GetMatrix()->GetData(), toData.data());
  Point ends[2];
  std::copy_n(from, 3, ends[0].begin());
  std::copy_n(to, 3, ends[1].begin());
  const Point start = Projected(toData, ends[0]);
  const Point span = Projected(toData, ends[1]) - start;
  const Ray ray{ start, Unit(span), Length(span) };
  Picked picked;
  if (!this->brain.Model() || !std::isnormal(ray.length) || !std::isfinite(Length(start)))
  {
    return picked;
  }
  if (const std::optional<Glow> glow = this->MakeGlow(0))
  {
    picked.area = glow->BrightestArea(ray, { 0, ray.length });
  }
  const Layers layers = TraceLayers(*this->brain.Model(), this->GetDissection(), { &ray, 1 })[0];
  if (const Layer& hit =
        layers.ghost.Exists() && this->settings.ghostOpacity > 0 ? layers.ghost : layers.front;
      hit.kind == Layer::Kind::PialSurface)
  {
    picked.point = ray.At(hit.distance);
  }
  return picked;
}

void vtkBrainProp::Cast(vtkRenderer* renderer, BrainJob job)
{
  Graphics& own = *this->graphics;
  const FrameBudget budget = BudgetOf(renderer, this);
  const auto last = std::exchange(own.inputs, {});
  const bool wasSplit = std::exchange(own.isSplit, job.splits);
  const auto upload = [&](const Picture& picture, int stride)
  {
    own.brain.Upload(picture, job.camera, stride);
    if (job.splits)
    {
      own.deepGlow.Upload(picture, job.camera, stride, 1);
    }
  };
  if (budget.kind == FrameBudget::Kind::Step || budget.kind == FrameBudget::Kind::SameStep)
  {
    vtkScalarsToColors* colorMap = this->settings.coloring.colorMap;
    own.inputs = { this->settings, job.dissection, job.camera, job.lamps, this->brain.Times(),
      colorMap ? colorMap->GetMTime() : 0, { job.depths.begin(), job.depths.end() } };
  }
  const auto draft = [&](double seconds)
  {
    job.stride = own.pace.RayStride(static_cast<double>(job.depths.size()), seconds);
    const Stopwatch watch;
    own.scratch.Reset(job);
    DrawBrain(job, own.scratch, Deadline());
    own.pace.Record(1.0 * own.scratch.width * own.scratch.height, watch.Seconds());
    upload(own.scratch, job.stride);
  };
  const auto refine = [&](bool startsAnew, const Deadline& deadline)
  {
    if (startsAnew)
    {
      own.growing.Reset(job);
    }
    const Stopwatch watch;
    const bool isDone = DrawBrain(job, own.growing, deadline);
    own.growingSeconds = (startsAnew ? 0 : own.growingSeconds) + watch.Seconds();
    if (isDone)
    {
      own.pace.Guess(static_cast<double>(job.depths.size()), own.growingSeconds);
      upload(own.growing, 1);
    }
    return isDone;
  };
  const bool isSame =
    !std::get<std::vector<float>>(last).empty() && last == own.inputs && wasSplit == job.splits;
  NoteRefinement(renderer, own.refinement.Advance(budget, isSame, { draft, refine }));
}

void vtkBrainProp::DrawPicture(vtkRenderer* renderer, const BrainCamera& camera)
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->graphics || this->graphics->window != window)
  {
    this->ReleaseGraphicsResources(nullptr);
    this->graphics = std::make_unique<Graphics>();
    this->graphics->window = window;
  }
  const std::vector<float> depths = ReadDepths(GlScope());
  if (std::ssize(depths) != static_cast<std::ptrdiff_t>(camera.size[0]) * camera.size[1])
  {
    throw Error("The brain cannot be drawn while the viewport is not the view's own.");
  }
  const std::optional<Glow> glow = this->MakeGlow(this->settings.selectedArea);
  const Settings& set = this->settings;
  const bool isLit = set.showsPointLight && set.lightFalloff > 0;
  const bool isAmongOthers =
    set.opacity < 1 && (HasTranslucentProps(renderer, this) || HasVolumes(renderer));
  const BrainJob job{ .model = this->brain.Model(),
    .colors = &this->brain.Colors(set.coloring),
    .anatomy = this->brain.AnatomyImage(),
    .segmentation = this->brain.Structures(),
    .deep = this->brain.Deep(),
    .glow = glow ? &*glow : nullptr,
    .dissection = this->GetDissection(),
    .opacity = set.opacity,
    .ghostOpacity = set.ghostOpacity,
    .anatomyBlend = set.anatomyBlend,
    .silhouettes = set.silhouettes,
    .splits = isAmongOthers && glow,
    .lamps = LampsFor(renderer, camera),
    .pointLight =
      isLit ? std::optional(Sphere{ set.surfacePoint, set.lightFalloff }) : std::nullopt,
    .camera = camera,
    .stride = 1,
    .depths = depths };
  this->Cast(renderer, job);
  this->DrawAnnotations(renderer, job);

  this->isPeeled = isAmongOthers;
  if (!this->isPeeled)
  {
    this->graphics->brain.Blend(renderer, nullptr, set.opacity >= 1);
  }
}

void vtkBrainProp::DrawAnnotations(vtkRenderer* renderer, const BrainJob& job)
{
  const auto ruler = this->settings.showsRuler ? this->GetRuler() : std::nullopt;
  const BrainCamera& camera = job.camera;
  // In a smaller view it would cover the brain. A screenshot's tiles are each of the view's size.
  constexpr int Roomy = 250;
  const bool hasLegend = this->settings.showsLegend && job.glow && job.glow->HasUsualColors() &&
    std::min(camera.size[0], camera.size[1]) >= Roomy;
  if (!ruler && !this->settings.showsLabels && !hasLegend)
  {
    return;
  }
  const int pixels = std::clamp(this->settings.fontSize * renderer->GetRenderWindow()->GetDPI() *
      (camera.wholeSize[1] / camera.size[1]) / 72,
    4, 1000);
  this->hasAnnotations = true;
  Graphics& own = *this->graphics;
  const auto last = std::exchange(own.legend, {});
  own.firstColumn = 0;
  // A layer as large as the view would take a third of a moving frame.
  if (!ruler && !this->settings.showsLabels)
  {
    own.legend.emplace(this->brain.Times(),
      std::array<int, 7>{ pixels, camera.size[0], camera.size[1], camera.offset[0],
        camera.offset[1], camera.wholeSize[0], camera.wholeSize[1] });
    own.firstColumn =
      std::clamp(camera.wholeSize[0] - camera.offset[0] - 9 * pixels, 0, camera.size[0]);
    if (own.legend == last)
    {
      return;
    }
  }
  Picture& picture = own.scratch;
  picture.Reset(camera.size[0], camera.size[1]);
  Annotations annotations(job, picture, static_cast<float>(pixels),
    [&](const std::string& text) -> const Lettering&
    { return this->typesetter.Set(text, pixels); });
  if (hasLegend)
  {
    annotations.DrawLegend(*job.glow);
  }
  if (ruler)
  {
    annotations.DrawRuler((*ruler)[0], (*ruler)[1], this->brain.UnitSymbol());
  }
  if (this->settings.showsLabels)
  {
    annotations.DrawLabels(this->brain.Labels(), this->settings.stickLength);
  }
  own.annotations.Upload(picture, camera, 1);
}

vtkTypeBool vtkBrainProp::HasTranslucentPolygonalGeometry()
{
  // An octree asks before the brain is drawn, and then leaves the depths at which its rays end.
  auto* renderer = vtkRenderer::SafeDownCast(this->GetConsumer(0));
  return this->isPeeled || (renderer && this->settings.opacity < 1 && HasVolumes(renderer));
}

int vtkBrainProp::RenderOpaqueGeometry(vtkViewport* viewport)
{
  auto* renderer = static_cast<vtkRenderer*>(viewport);
  this->isPeeled = this->hasAnnotations = false;
  const Camera camera = CameraOf(renderer, this);
  return this->brain.Model() && camera.IsUsable() && !renderer->GetSelector() &&
      RunGuarded(this, [&] { this->DrawPicture(renderer, BrainCamera(camera)); })
    ? 1
    : 0;
}

int vtkBrainProp::RenderTranslucentPolygonalGeometry(vtkViewport* viewport)
{
  return this->isPeeled && this->graphics &&
      RunGuarded(this,
        [&]
        {
          if (this->graphics->isSplit)
          {
            this->graphics->deepGlow.Blend(static_cast<vtkRenderer*>(viewport), this, false);
          }
          this->graphics->brain.Blend(static_cast<vtkRenderer*>(viewport), this, false);
        })
    ? 1
    : 0;
}

int vtkBrainProp::RenderOverlay(vtkViewport* viewport)
{
  // Or else two brains in a view would keep each other in the translucent pass.
  this->isPeeled = false;
  const auto blend = [&]
  {
    vtkOpenGLState* state = this->graphics->window->GetState();
    const vtkOpenGLState::ScopedglScissor box(state);
    const vtkOpenGLState::ScopedglEnableDisable test(state, GL_SCISSOR_TEST);
    std::array<int, 4> area{};
    state->vtkglGetIntegerv(GL_VIEWPORT, area.data());
    const int skipped = std::min(this->graphics->firstColumn, area[2]);
    state->vtkglScissor(area[0] + skipped, area[1], area[2] - skipped, area[3]);
    state->vtkglEnable(GL_SCISSOR_TEST);
    this->graphics->annotations.Blend(static_cast<vtkRenderer*>(viewport), nullptr, false);
  };
  return this->hasAnnotations && this->graphics && RunGuarded(this, blend) ? 1 : 0;
}
