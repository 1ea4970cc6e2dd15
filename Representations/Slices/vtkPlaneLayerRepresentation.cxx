#include "vtkPlaneLayerRepresentation.h"

#include "Common/Core/Grid/MapThreshold.h"
#include "Common/Gathering.h"
#include "Common/MovedImage.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "FrameCache.h"
#include "LayerData.h"
#include "NeedlessFxaa.h"
#include "Representations/Slices/Core/Orientation.h"
#include "Representations/Slices/Core/Outlines.h"
#include "SliceActor.h"
#include "SlicePicks.h"
#include "ViewState.h"
#include "vtkPlaneView.h"

#include <vtkFieldData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkScalarsToColors.h>
#include <vtkStructuredGrid.h>

using namespace tomotract;
using namespace tomotract::slices;

namespace
{

/// With a margin for lines and glyphs.
PixelGrid PartThatShows(const PixelGrid& pixels, const PreciseBox& box)
{
  constexpr double Margin = 32;
  const PreciseBox reach = box.Mapped(
    [&](const Vector& corner)
    {
      const auto [x, y] = pixels.PixelAt(corner);
      return Vector{ x, y, 0 };
    });
  const auto within = [](double place, int low, int high)
  { return place > low ? static_cast<int>(std::min<double>(place, high)) : low; };
  const int left = within(reach.low[0] - Margin, 0, pixels.width - 1);
  const int bottom = within(reach.low[1] - Margin, 0, pixels.height - 1);
  return pixels.Part(left, bottom, within(reach.high[0] + Margin, left + 1, pixels.width) - left,
    within(reach.high[1] + Margin, bottom + 1, pixels.height) - bottom);
}

}

struct vtkPlaneLayerRepresentation::State
{
  struct Frame
  {
    vtkSmartPointer<vtkDataObject> data;
    std::shared_ptr<const OutlinedMesh> outlined;
  };

  /// What the values suggest, which takes a pass over their histogram.
  struct Survey
  {
    std::tuple<int, bool> of;
    Role role;
    std::array<double, 2> window;
    double threshold;
    double peak;
    double least;
  };

  FrameCache<Frame> frames;
  PreciseBox box;
  vtkSmartPointer<vtkDataObject> data;
  /// As the user has set it.
  Layer layer;
  std::optional<std::tuple<ArrayChoice, bool, int>> choice;
  ChosenVoxels chosen;
  std::optional<Survey> survey;
  std::optional<Matrix3> ownAxes;
  vtkSmartPointer<vtkScalarsToColors> colorMap;
  vtkMTimeType colorTime = 0;
  vtkNew<SliceActor> actor;
  std::optional<PickableSlice> pickable;
  /// What a getter has given last.
  std::string text;
  std::array<double, 15> numbers{};
};

vtkStandardNewMacro(vtkPlaneLayerRepresentation);

vtkPlaneLayerRepresentation::vtkPlaneLayerRepresentation()
  : state(std::make_unique<State>())
{
  this->state->layer.role = Role::Automatic;
  this->state->actor->Plan = [this](vtkRenderer* renderer) -> std::vector<SliceActor::Slice>
  {
    vtkPlaneView* view = this->PlaneView();
    const Camera camera = CameraOf(renderer, this->state->actor);
    const Matrix4 toWorld = Inverse(camera.ModelToClip());
    // Behind all else, so that the fibers of the slab and the widgets show whole.
    const auto pixelAt = [&](double x, double y)
    {
      return Projected(toWorld,
        Vector{ (2 * x + 1) / camera.size[0] - 1, (2 * y + 1) / camera.size[1] - 1, 0.95 });
    };
    const Vector first = pixelAt(0, 0);
    const Vector normal = view->Axes().ToViewer();
    const Vector shift = normal * Dot(first - view->Position(), normal);
    const PixelGrid pixels{ first - shift, (pixelAt(1024, 0) - first) * (1.0 / 1024),
      (pixelAt(0, 1024) - first) * (1.0 / 1024), camera.size[0], camera.size[1] };
    return { { SceneIn(renderer, PartThatShows(pixels, view->Box()), view->SettledLayers()),
      shift } };
  };
  this->state->pickable.emplace(this, this->state->actor,
    [this](const Vector& from, const Vector& to)
    {
      vtkPlaneView* view = this->PlaneView();
      return view ? MeetPlane(from, to, view->Position(), view->Axes().ToViewer()) : std::nullopt;
    });
}

vtkPlaneLayerRepresentation::~vtkPlaneLayerRepresentation() = default;

vtkPlaneView* vtkPlaneLayerRepresentation::PlaneView() const
{
  return vtkPlaneView::SafeDownCast(this->GetView());
}

vtkProp3D* vtkPlaneLayerRepresentation::GetProp()
{
  return this->state->actor;
}

bool vtkPlaneLayerRepresentation::AddToView(vtkView* view)
{
  this->state->pickable->AddTo(view);
  return this->Superclass::AddToView(view);
}

bool vtkPlaneLayerRepresentation::RemoveFromView(vtkView* view)
{
  this->state->pickable->RemoveFrom(view);
  return this->Superclass::RemoveFromView(view);
}

void vtkPlaneLayerRepresentation::SetArrayIdNames(const char*, const char*)
{
  this->state->pickable->SettleSelection();
}

void vtkPlaneLayerRepresentation::SetVisibility(bool visible)
{
  this->Superclass::SetVisibility(visible);
  this->state->actor->Forget();
}

int vtkPlaneLayerRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  State::Frame& frame = this->state->frames.Start(this);
  if (vtkDataObject* input = vtkDataObject::GetData(inputs[0]))
  {
    // Its producer will reuse the object.
    const auto piece = vtk::TakeSmartPointer(input->NewInstance());
    piece->ShallowCopy(input);
    RunGuarded(this,
      [&]
      {
        frame.data = GatherWhole(AllRanks(), piece, GatherOn::FirstRank);
        if (const auto moved =
              vtkStructuredGrid::SafeDownCast(frame.data) ? AsImage(frame.data) : nullptr)
        {
          moved->GetFieldData()->RemoveArray("FileVoxelToWorld");
          frame.data = moved;
        }
        frame.outlined = OutlinedMeshOf(frame.data);
      });
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkPlaneLayerRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  State& own = *this->state;
  if (const State::Frame* frame = own.frames.Current(this); frame && frame->data != own.data)
  {
    own.data = frame->data;
    own.layer.outlined = frame->outlined;
    own.choice.reset();
    own.ownAxes.reset();
    own.box = {};
    this->ChooseVoxels();
    if (own.chosen.voxels)
    {
      const VoxelGrid& grid = own.chosen.voxels->Grid();
      const Vector half{ 0.5, 0.5, 0.5 };
      own.box = PreciseBox{ -half, As<double>(grid.size) - half }.Mapped(
        [&](const Vector& index) { return grid.PositionOf(index); });
    }
    for (std::size_t at = 0; frame->outlined && at < frame->outlined->mesh.points.size(); ++at)
    {
      own.box.Add(frame->outlined->mesh.points[at]);
    }
  }
  own.actor->box = own.box;
  this->ShowOutline(viewInfo, own.box.IsEmpty() ? nullptr : own.actor->GetBounds());
}

void vtkPlaneLayerRepresentation::PrepareFrame()
{
  vtkPlaneView* view = this->PlaneView();
  SliceActor* actor = this->state->actor;
  const bool draws = view && view->Layers().front() == this;
  actor->SetVisibility(draws);
  if (!draws)
  {
    return actor->Forget();
  }
  actor->box = view->Box();
  SetFxaaNeed(view, actor, FxaaNeed::Never);
}

void vtkPlaneLayerRepresentation::ChooseVoxels()
{
  State& own = *this->state;
  vtkInformation* info = this->GetInputArrayInformation(0);
  const char* name = info->Get(vtkDataObject::FIELD_NAME());
  const bool isOfCells =
    info->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  const bool prefersTensors = own.layer.role == Role::Automatic || own.layer.role == Role::Tensors;
  const ArrayChoice array{ name ? name : "", isOfCells && name && *name };
  const std::tuple choice{ array, prefersTensors, this->CacheSize };
  if (std::exchange(own.choice, choice) != choice)
  {
    own.survey.reset();
    const ChosenVoxels last = std::exchange(own.chosen, {});
    RunGuarded(this,
      [&]
      {
        own.chosen = VoxelsOf(
          own.data, array, prefersTensors, static_cast<std::size_t>(this->CacheSize) << 20U);
      });
  }
}

bool vtkPlaneLayerRepresentation::IsRaster()
{
  this->ChooseVoxels();
  return this->state->chosen.voxels != nullptr;
}

Layer vtkPlaneLayerRepresentation::Settled()
{
  State& own = *this->state;
  if (own.colorMap && own.colorMap->GetMTime() != own.colorTime)
  {
    own.layer.colors = ColorTableOf(own.colorMap);
    own.colorTime = own.colorMap->GetMTime();
  }
  Layer layer = own.layer;
  if (!this->IsRaster())
  {
    return layer;
  }
  layer.voxels = own.chosen.voxels;
  const Voxels& voxels = *layer.voxels;
  layer.component = std::clamp(layer.component, 0, voxels.Components() - 1);
  const auto all =
    this->PlaneView() ? this->PlaneView()->Layers() : std::vector<vtkPlaneLayerRepresentation*>();
  const auto lowest = std::ranges::find_if(all, &vtkPlaneLayerRepresentation::IsRaster);
  const bool isAtBottom = lowest == all.end() || *lowest == this;
  if (const std::tuple of{ layer.component, isAtBottom }; !own.survey || own.survey->of != of)
  {
    const ValueSummary& summary = voxels.SummaryOf(layer.component);
    const double threshold = ThresholdOfMap(voxels.GetMeaning(), summary.histogram);
    own.survey = { of, Role::Tensors, WindowOf(summary), threshold, PeakOf(summary, threshold),
      summary.range.IsEmpty() ? 0 : summary.range.low };
    if (!own.chosen.areTensors &&
      !RunGuarded(this, [&] { own.survey->role = RoleOf(voxels, layer.component, isAtBottom); }))
    {
      own.survey->role = Role::Scan;
    }
  }
  const bool mayBeTensors = voxels.Components() == 6 || voxels.Components() == 9;
  if (layer.role == Role::Automatic || (layer.role == Role::Tensors && !mayBeTensors) ||
    (layer.role == Role::Colors && voxels.Components() < 3))
  {
    layer.role = own.survey->role;
  }
  layer.threshold = layer.threshold > 0 ? layer.threshold : own.survey->threshold;
  return layer;
}

void vtkPlaneLayerRepresentation::SetLookupTable(vtkScalarsToColors* colorMap)
{
  this->state->colorMap = colorMap;
  this->state->colorTime = 0;
  this->state->layer.colors.reset();
}

void vtkPlaneLayerRepresentation::SetRole(int role)
{
  this->state->layer.role = static_cast<Role>(std::clamp(role, 0, 5));
}

void vtkPlaneLayerRepresentation::SetComponent(int component)
{
  this->state->layer.component = component;
}

void vtkPlaneLayerRepresentation::SetInterpolation(int interpolation)
{
  this->state->layer.interpolation = static_cast<Interpolation>(std::clamp(interpolation, 0, 2));
}

void vtkPlaneLayerRepresentation::SetThreshold(double threshold)
{
  this->state->layer.threshold = std::abs(threshold);
}

void vtkPlaneLayerRepresentation::SetLabelStyle(int style)
{
  this->state->layer.labelStyle = style == 0 ? LabelStyle::Fill : LabelStyle::Outline;
}

void vtkPlaneLayerRepresentation::SetLabelOpacity(double opacity)
{
  this->state->layer.labelOpacity = opacity;
}

void vtkPlaneLayerRepresentation::SetShowGlyphs(bool shows)
{
  this->state->layer.showsGlyphs = shows;
}

void vtkPlaneLayerRepresentation::SetLineColor(double red, double green, double blue)
{
  const auto byte = [](double share)
  { return static_cast<std::uint8_t>(std::lround(255 * std::clamp(share, 0.0, 1.0))); };
  this->state->layer.lineColor = { byte(red), byte(green), byte(blue), 255 };
}

void vtkPlaneLayerRepresentation::SetLineWidth(double pixels)
{
  this->state->layer.lineWidth = pixels > 1 ? std::min(pixels, 24.0) : 1;
}

void vtkPlaneLayerRepresentation::SetOpacity(double opacity)
{
  this->state->layer.opacity = std::clamp(opacity, 0.0, 1.0);
}

int vtkPlaneLayerRepresentation::GetRoleInUse()
{
  return static_cast<int>(this->IsRaster() ? this->Settled().role : Role::Automatic);
}

double vtkPlaneLayerRepresentation::GetThresholdInUse()
{
  return this->Settled().threshold;
}

const char* vtkPlaneLayerRepresentation::GetArrayInUse()
{
  this->ChooseVoxels();
  return this->state->chosen.array.name.c_str();
}

int vtkPlaneLayerRepresentation::GetArrayIsOfCells()
{
  return this->IsRaster() && this->state->chosen.array.isOfCells;
}

double* vtkPlaneLayerRepresentation::GetFirstWindow()
{
  State& own = *this->state;
  own.numbers = {};
  if (this->Settled().voxels)
  {
    own.numbers = { own.survey->window[0], own.survey->window[1], own.survey->peak,
      own.survey->least };
  }
  return own.numbers.data();
}

double* vtkPlaneLayerRepresentation::GetVoxelSteps()
{
  State& own = *this->state;
  own.numbers = {};
  if (this->IsRaster())
  {
    const VoxelGrid& grid = own.chosen.voxels->Grid();
    auto next = own.numbers.begin();
    for (const Vector& part :
      { grid.origin, grid.steps[0], grid.steps[1], grid.steps[2], As<double>(grid.size) })
    {
      next = std::ranges::copy(part, next).out;
    }
  }
  return own.numbers.data();
}

double* vtkPlaneLayerRepresentation::GetOwnAxes()
{
  State& own = *this->state;
  if (!own.ownAxes)
  {
    own.ownAxes = this->IsRaster() ? NearestToWorld(own.chosen.voxels->Grid().steps)
      : own.layer.outlined         ? AxesOfPart(own.layer.outlined->mesh)
                                   : Orientation().Frame();
  }
  std::ranges::copy(
    (*own.ownAxes)[2], std::ranges::copy((*own.ownAxes)[0], own.numbers.begin()).out);
  return own.numbers.data();
}

const char* vtkPlaneLayerRepresentation::GetReading()
{
  std::string& text = this->state->text;
  try
  {
    text = this->PlaneView() ? ReadingAt(this->Settled(), this->PlaneView()->Position()) : "";
  }
  catch (const Error&)
  {
    // Painting reports the cause.
    text = "damaged";
  }
  return text.c_str();
}

const char* vtkPlaneLayerRepresentation::GetVoxelNumber()
{
  State& own = *this->state;
  own.text.clear();
  if (this->IsRaster() && this->PlaneView())
  {
    // By way of the center, so that on a border it is the voxel whose value is read.
    const VoxelGrid& grid = own.chosen.voxels->Grid();
    Vector nearest = grid.IndexOf(this->PlaneView()->Position());
    std::ranges::transform(
      nearest, nearest.begin(), [](double at) { return std::floor(at + 0.5); });
    for (const double index : own.chosen.numbering.IndexOf(grid.PositionOf(nearest)))
    {
      own.text += (own.text.empty() ? "" : ", ") + std::to_string(std::llround(index));
    }
  }
  return own.text.c_str();
}

vtkIdType vtkPlaneLayerRepresentation::GetBricksRead()
{
  return this->IsRaster() ? static_cast<vtkIdType>(this->state->chosen.voxels->BricksRead()) : 0;
}
