#include "vtkSMPlaneViewProxy.h"

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/DataFacts.h"
#include "Common/SpaceFields.h"
#include "LayerColors.h"
#include "PlaneLinks.h"
#include "PlanePointer.h"
#include "vtkPlaneView.h"

#include <vtkClientServerStream.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>

using namespace tomotract;
using namespace tomotract::slices;

namespace
{

/// What the source's XML asks for, or an empty text.
std::string_view HintOf(vtkSMProxy* source, int port, std::string_view tag, std::string_view view)
{
  vtkPVXMLElement* hints = source->GetHints();
  for (unsigned index = 0; hints && index < hints->GetNumberOfNestedElements(); ++index)
  {
    vtkPVXMLElement* hint = hints->GetNestedElement(index);
    int ofPort = port;
    hint->GetScalarAttribute("port", &ofPort);
    if (hint->GetName() == tag && hint->GetAttributeOrEmpty("view") == view && ofPort == port)
    {
      return hint->GetAttributeOrEmpty("type");
    }
  }
  return {};
}

std::string TextOf(vtkSMProxy* display, const char* property)
{
  const char* text =
    IsRasterLayer(display) ? vtkSMPropertyHelper(display, property).GetAsString() : nullptr;
  return text ? text : "";
}

std::optional<VoxelGrid> GridOfLayer(vtkSMProxy* display)
{
  if (!IsRasterLayer(display))
  {
    return std::nullopt;
  }
  const std::vector<double> numbers = vtkSMPropertyHelper(display, "VoxelSteps").GetDoubleArray();
  const auto part = [&](std::size_t at) {
    return Vector{ numbers[at], numbers[at + 1], numbers[at + 2] };
  };
  const VoxelGrid grid{ As<std::int64_t>(part(12)), part(0), { part(3), part(6), part(9) } };
  return grid.IsUsable() ? std::optional(grid) : std::nullopt;
}

PreciseBox BoxOfLayer(vtkSMProxy* display)
{
  const double* bounds = SourcePort::InputOf(display).Information()->GetBounds();
  return vtkMath::AreBoundsInitialized(bounds)
    ? PreciseBox{ { bounds[0], bounds[2], bounds[4] }, { bounds[1], bounds[3], bounds[5] } }
    : PreciseBox{};
}

/// Of each layer that misses all others, or has another unit than the lowest.
std::string NoticeOf(const std::vector<vtkSMProxy*>& layers)
{
  std::vector<std::pair<vtkSMProxy*, PreciseBox>> placed;
  for (vtkSMProxy* layer : layers)
  {
    if (const PreciseBox box = BoxOfLayer(layer); !box.IsEmpty())
    {
      placed.emplace_back(layer, box);
    }
  }
  const auto unitOf = [](vtkSMProxy* layer)
  { return SourcePort::InputOf(layer).TextField(UnitFieldName); };
  std::string notice;
  for (std::size_t at = 1; at < placed.size(); ++at)
  {
    const auto& [layer, box] = placed[at];
    const auto& [lowest, lowestBox] = placed[0];
    const auto meets = [&own = box](const auto& other) { return own.Meets(other.second); };
    if (std::none_of(placed.begin(), placed.begin() + static_cast<std::ptrdiff_t>(at), meets))
    {
      notice += NameOfLayer(layer) + " does not overlap " + NameOfLayer(lowest) + ".\nIt lies " +
        BoxText(box) + ",\nand that " + BoxText(lowestBox) + ".\n";
    }
    if (!unitOf(layer).empty() && !unitOf(lowest).empty() && unitOf(layer) != unitOf(lowest))
    {
      notice += "The unit of " + NameOfLayer(layer) + " is the " + InertName(unitOf(layer)) +
        ",\nbut that of " + NameOfLayer(lowest) + " is the " + InertName(unitOf(lowest)) + ".\n";
    }
  }
  return notice.substr(0, notice.size() - 1);
}

}

vtkStandardNewMacro(vtkSMPlaneViewProxy);

vtkSMPlaneViewProxy::vtkSMPlaneViewProxy() = default;

vtkSMPlaneViewProxy::~vtkSMPlaneViewProxy() = default;

const char* vtkSMPlaneViewProxy::GetRepresentationType(vtkSMSourceProxy* producer, int outputPort)
{
  const SourcePort output{ producer, static_cast<unsigned>(outputPort) };
  vtkPVDataInformation* data = output.Information();
  const std::string_view in3D = HintOf(producer, outputPort, "Representation", "RenderView");
  if (in3D.ends_with("SourceRepresentation") || in3D.starts_with("Protractor"))
  {
    // The attribute's own text, which ends as a C string.
    return in3D.data(); // NOLINT(bugprone-suspicious-stringview-data-usage)
  }
  const int type = data->IsCompositeDataSet() ? -1 : data->GetDataSetType();
  const bool isMovedImage =
    type == VTK_STRUCTURED_GRID && std::string_view(producer->GetXMLName()) == "TransformFilter";
  if (type == VTK_DATA_OBJECT || isMovedImage ||
    (type >= 0 && data->DataSetTypeIsA(VTK_IMAGE_DATA)))
  {
    return RasterLayerName;
  }
  if (type == VTK_DATA_SET ||
    HintOf(producer, outputPort, "RepresentationType", "RenderView") == "Fiblets" ||
    output.HasOnlyLines())
  {
    return FiberLayerName;
  }
  return data->IsCompositeDataSet() || data->DataSetTypeIsA(VTK_DATA_SET)
    ? MeshLayerName
    : this->Superclass::GetRepresentationType(producer, outputPort);
}

std::vector<vtkSMProxy*> vtkSMPlaneViewProxy::Layers()
{
  std::vector<vtkSMProxy*> layers;
  const vtkSMPropertyHelper displays(this, "Representations");
  for (unsigned index = 0; index < displays.GetNumberOfElements(); ++index)
  {
    vtkSMProxy* display = displays.GetAsProxy(index);
    if (display && IsLayer(display) && SourcePort::InputOf(display).source &&
      vtkSMPropertyHelper(display, "Visibility").GetAsInt() != 0)
    {
      layers.push_back(display);
    }
  }
  std::ranges::stable_sort(layers, {},
    [](vtkSMProxy* layer) {
      return IsRasterLayer(layer) ? vtkSMPropertyHelper(layer, "Order").GetAsInt() : VTK_INT_MAX;
    });
  return layers;
}

void vtkSMPlaneViewProxy::CenterCrosshair()
{
  const std::vector<vtkSMProxy*> layers = this->Layers();
  if (layers.empty() || BoxOfLayer(layers[0]).IsEmpty())
  {
    return;
  }
  Vector center = BoxOfLayer(layers[0]).Middle();
  if (const std::optional<VoxelGrid> grid = GridOfLayer(layers[0]))
  {
    center = grid->PositionOf(
      As<double>(Index{ grid->size[0] / 2, grid->size[1] / 2, grid->size[2] / 2 }));
  }
  vtkSMPropertyHelper(this, "Crosshair").Set(center.data(), 3);
  this->UpdateVTKObjects();
}

void vtkSMPlaneViewProxy::Describe(const std::vector<vtkSMProxy*>& layers)
{
  const auto* view = vtkPlaneView::SafeDownCast(this->GetClientSideObject());
  const auto firstText = [&](const char* field)
  {
    std::string text;
    for (vtkSMProxy* layer : layers)
    {
      text = text.empty() ? SourcePort::InputOf(layer).TextField(field) : text;
    }
    return text;
  };
  const std::string unit = firstText(UnitFieldName);
  const std::optional<VoxelGrid> grid = layers.empty() ? std::nullopt : GridOfLayer(layers[0]);
  double step = view->Box().Diagonal() / 300;
  double finest = step;
  if (grid)
  {
    const auto along = [&](const Vector& axis)
    { return std::abs(Dot(Unit(axis), view->Axes().ToViewer())); };
    step = Length(std::ranges::max(grid->steps, {}, along));
    finest = std::min({ grid->Spacing(0), grid->Spacing(1), grid->Spacing(2) });
  }

  std::string readout;
  for (const double coordinate : view->Position())
  {
    readout += (readout.empty() ? "" : ", ") + CoordinateText(coordinate, finest);
  }
  if (const auto known = LengthUnit::Named(unit))
  {
    readout += " " + std::string(known->Symbol());
  }
  if (grid && !TextOf(layers[0], "Reading").empty())
  {
    readout += "\nVoxel " + TextOf(layers[0], "VoxelNumber");
  }
  for (vtkSMProxy* layer : layers)
  {
    if (const std::string reading = TextOf(layer, "Reading"); !reading.empty())
    {
      readout += "\n" + NameOfLayer(layer) + ": " + reading;
    }
  }

  const std::vector<vtkSMPlaneViewProxy*> planes = PlanesBeside(this);
  std::string notice = planes[0] == this ? NoticeOf(layers) : "";
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "Describe"
         << (firstText(SpaceFieldName) == "RAS" ? 1 : 0) << unit.c_str() << step
         << (layers.empty() ? "" : readout.c_str()) << notice.c_str() << vtkClientServerStream::End;
  this->ExecuteStream(stream);
  std::ranges::replace(notice, '\n', ' ');
  if (std::exchange(this->lastWarning, notice) != notice && !notice.empty())
  {
    vtkWarningMacro(<< notice);
  }
}

void vtkSMPlaneViewProxy::Update()
{
  this->Superclass::Update();
  if (!this->ObjectsCreated || std::exchange(this->isUpdating, true))
  {
    return;
  }
  const std::vector<vtkSMProxy*> layers = this->Layers();
  for (vtkSMProxy* layer : layers)
  {
    if (IsRasterLayer(layer))
    {
      FollowRole(layer, this);
    }
  }
  this->Superclass::Update();
  this->Describe(layers);
  this->isUpdating = false;
}

void vtkSMPlaneViewProxy::SetupInteractor(vtkRenderWindowInteractor* interactor)
{
  this->Superclass::SetupInteractor(interactor);
  this->pointer =
    this->GetInteractor() ? std::make_unique<PlanePointer>(this, this->GetInteractor()) : nullptr;
}
