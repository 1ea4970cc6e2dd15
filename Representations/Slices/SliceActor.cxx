#include "SliceActor.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "ViewState.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>

namespace tomotract::slices
{

vtkStandardNewMacro(SliceActor);

SliceActor::SliceActor()
{
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  this->rectangles->SetPoints(points);
  const vtkNew<vtkFloatArray> places;
  places->SetNumberOfComponents(2);
  this->rectangles->GetPointData()->SetTCoords(places);
  const vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(this->rectangles);
  this->SetMapper(mapper);
  const vtkNew<vtkTexture> texture;
  texture->SetInputData(this->atlas);
  texture->SetColorModeToDirectScalars();
  this->SetTexture(texture);
  this->GetProperty()->LightingOff();
  // The shader drops what is clear, and nothing else is translucent.
  this->ForceOpaqueOn();
}

double* SliceActor::GetBounds()
{
  vtkMath::UninitializeBounds(this->Bounds);
  return this->box.IsEmpty() ? this->Bounds : SetBounds(this->Bounds, Translation({}), this->box);
}

bool SliceActor::Covers(std::size_t slice, const Vector& point) const
{
  const auto& [grid, pixels] = this->pictures[slice];
  const auto [x, y] = grid.PixelAt(point);
  for (int near = 0; near < 9; ++near)
  {
    const int rowOffset = near / 3 - 1;
    const double column = std::round(x) + near % 3 - 1;
    const double row = std::round(y) + rowOffset;
    if (column >= 0 && column < grid.width && row >= 0 && row < grid.height &&
      pixels[static_cast<std::size_t>(row * grid.width + column)][3] != 0)
    {
      return true;
    }
  }
  return false;
}

void SliceActor::Forget()
{
  this->slices.clear();
  this->pictures.clear();
}

void SliceActor::FillTexture()
{
  int width = 1;
  int height = 0;
  for (const Picture& picture : this->pictures)
  {
    width = std::max(width, picture.grid.width);
    height += picture.grid.height;
  }
  if (const int* size = this->atlas->GetDimensions(); size[0] != width || size[1] != height)
  {
    this->atlas->SetDimensions(width, height, 1);
    this->atlas->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
  }
  auto* row = static_cast<Rgba*>(this->atlas->GetScalarPointer());
  for (Picture& picture : this->pictures)
  {
    for (int y = 0; y < picture.grid.height; ++y, row += width)
    {
      std::fill(std::copy_n(picture.Row(y), picture.grid.width, row), row + width, Rgba{});
    }
  }
  this->atlas->Modified();
}

void SliceActor::PlaceRectangles()
{
  // With new arrays the mapper would delete buffers, which a selection under way binds again.
  vtkPoints* points = this->rectangles->GetPoints();
  vtkDataArray* places = this->rectangles->GetPointData()->GetTCoords();
  points->Reset();
  places->Reset();
  const vtkNew<vtkCellArray> cells;
  const int* size = this->atlas->GetDimensions();
  double bottom = 0;
  for (const auto& [scene, shift] : this->slices)
  {
    const PixelGrid& grid = scene.pixels;
    cells->InsertNextCell(4);
    for (const auto& [x, y] :
      { std::pair{ 0, 0 }, { grid.width, 0 }, { grid.width, grid.height }, { 0, grid.height } })
    {
      cells->InsertCellPoint(points->InsertNextPoint((grid.At(x - 0.5, y - 0.5) + shift).data()));
      places->InsertNextTuple2(static_cast<double>(x) / size[0], (bottom + y) / size[1]);
    }
    bottom += grid.height;
  }
  points->Modified();
  places->Modified();
  this->rectangles->SetPolys(cells);
}

int SliceActor::RenderOpaqueGeometry(vtkViewport* viewport)
{
  // The first rank has all that the planes show.
  std::vector<Slice> wanted = RankIndex(AllRanks()) == 0
    ? this->Plan(static_cast<vtkRenderer*>(viewport))
    : std::vector<Slice>();
  std::erase_if(wanted, [](const Slice& slice) { return slice.scene.pixels.Count() == 0; });
  bool isChanged = wanted.size() != this->slices.size();
  bool isMoved = isChanged;
  this->pictures.resize(wanted.size());
  for (std::size_t index = 0; index < wanted.size(); ++index)
  {
    const bool isKnown = index < this->slices.size();
    isMoved = isMoved || !isKnown || wanted[index].shift != this->slices[index].shift;
    if (const SliceScene& scene = wanted[index].scene;
        !isKnown || scene != this->slices[index].scene)
    {
      if (!RunGuarded(this, [&] { this->pictures[index] = PaintSlice(scene); }))
      {
        this->pictures[index] = PaintSlice({ scene.pixels });
      }
      isChanged = true;
    }
  }
  this->slices = std::move(wanted);
  if (this->slices.empty())
  {
    return 0;
  }
  if (isChanged)
  {
    this->FillTexture();
  }
  if (isChanged || isMoved)
  {
    this->PlaceRectangles();
  }
  return this->vtkOpenGLActor::RenderOpaqueGeometry(viewport);
}

SliceScene SceneIn(vtkRenderer* renderer, const PixelGrid& pixels, std::vector<Layer> layers)
{
  Rgba background{};
  std::ranges::transform(std::span(renderer->GetBackground(), 3), background.begin(),
    [](double share) { return static_cast<std::uint8_t>(std::lround(255 * share)); });
  constexpr double RowsOfAScreen = 800;
  return { pixels, std::move(layers), background,
    std::max(renderer->GetRenderWindow()->GetSize()[1] / RowsOfAScreen, 1.0) };
}

}
