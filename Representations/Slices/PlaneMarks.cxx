#include "PlaneMarks.h"

#include "Common/Core/Io/NumberText.h"

#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkCoordinate.h>
#include <vtkPolyDataMapper.h>
#include <vtkPolyDataMapper2D.h>
#include <vtkProperty.h>
#include <vtkProperty2D.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTextProperty.h>

namespace tomotract::slices
{
namespace
{

constexpr double Margin = 0.015;

/// `x` and `y` are from 0 to 1, and the text keeps to the side that they are on.
void Anchor(vtkTextActor* text, double x, double y, int points)
{
  text->GetPositionCoordinate()->SetCoordinateSystemToNormalizedViewport();
  text->SetPosition(x, y);
  vtkTextProperty* look = text->GetTextProperty();
  look->SetFontSize(points);
  look->SetJustification(x < 0.5 ? VTK_TEXT_LEFT : x > 0.5 ? VTK_TEXT_RIGHT : VTK_TEXT_CENTERED);
  look->SetVerticalJustification(y < 0.5 ? VTK_TEXT_BOTTOM
      : y > 0.5                          ? VTK_TEXT_TOP
                                         : VTK_TEXT_CENTERED);
  look->SetBackgroundOpacity(0.6);
}

std::string WithUnit(const std::string& number, LengthUnit unit)
{
  return unit.IsKnown() ? number + " " + std::string(unit.Symbol()) : number;
}

}

std::string CoordinateText(double value, double step)
{
  const int decimals =
    step > 0 ? std::clamp(1 - static_cast<int>(std::log10(step) - 0.7), 0, 12) : 1;
  const double shown = std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value;
  char text[64];
  const auto [end, error] =
    std::to_chars(text, std::end(text), shown, std::chars_format::fixed, decimals);
  return error == std::errc() ? std::string(text, end) : NumberText(value);
}

MarkLines::MarkLines()
{
  const vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(this->lines);
  // In 3D they lie in the slices.
  mapper->SetRelativeCoincidentTopologyLineOffsetParameters(0, -200);
  this->actor->SetMapper(mapper);
  this->actor->GetProperty()->LightingOff();
  this->actor->GetProperty()->SetColor(CrosshairColor[0], CrosshairColor[1], CrosshairColor[2]);
  this->actor->PickableOff();
  this->actor->UseBoundsOff();
}

void MarkLines::Set(const std::vector<Vector>& points)
{
  if (std::exchange(this->shown, points) == points)
  {
    return;
  }
  const vtkNew<vtkPoints> ends;
  ends->SetDataTypeToDouble();
  const vtkNew<vtkCellArray> cells;
  for (std::size_t at = 0; at < points.size(); at += 2)
  {
    cells->InsertNextCell(
      { ends->InsertNextPoint(points[at].data()), ends->InsertNextPoint(points[at + 1].data()) });
  }
  this->lines->SetPoints(ends);
  this->lines->SetLines(cells);
}

PlaneMarks::PlaneMarks(vtkRenderer* overlay)
  : renderer(overlay)
{
  Anchor(this->edges[0], Margin, 0.5, 16);
  Anchor(this->edges[1], 1 - Margin, 0.5, 16);
  Anchor(this->edges[2], 0.5, Margin, 16);
  Anchor(this->edges[3], 0.5, 1 - Margin, 16);
  Anchor(this->place, Margin, 1 - Margin, 13);
  Anchor(this->readout, Margin, Margin, 13);
  Anchor(this->notice, Margin, 0.92, 13);
  Anchor(this->scaleText, 1 - Margin, Margin + 0.022, 13);

  this->scalePoints->SetNumberOfPoints(4);
  const vtkNew<vtkCellArray> cells;
  cells->InsertNextCell({ 0, 1, 2, 3 });
  const vtkNew<vtkPolyData> bar;
  bar->SetPoints(this->scalePoints);
  bar->SetPolys(cells);
  const vtkNew<vtkCoordinate> shares;
  shares->SetCoordinateSystemToNormalizedViewport();
  const vtkNew<vtkPolyDataMapper2D> mapper;
  mapper->SetInputData(bar);
  mapper->SetTransformCoordinate(shares);
  mapper->SetTransformCoordinateUseDouble(true);
  this->scaleBar->SetMapper(mapper);

  for (vtkProp* prop : std::initializer_list<vtkProp*>{ this->crosshair.actor, this->edges[0],
         this->edges[1], this->edges[2], this->edges[3], this->place, this->readout, this->notice,
         this->scaleText, this->scaleBar })
  {
    overlay->AddViewProp(prop);
  }
}

void PlaneMarks::PlaceCrosshair(const Settings& settings, double halfWidth, double halfHeight)
{
  vtkCamera* camera = this->renderer->GetActiveCamera();
  const ScreenAxes axes = settings.orientation.AxesOf(settings.plane);
  const double* depths = camera->GetClippingRange();
  const Vector center = settings.position +
    axes.ToViewer() * (camera->GetDistance() - std::lerp(depths[0], depths[1], 0.02));
  Vector focus{};
  camera->GetFocalPoint(focus.data());
  const double reach = Length(focus - settings.position) + halfWidth + halfHeight;
  std::vector<Vector> points;
  for (const Vector& arm : { axes.right, -axes.right, axes.up, -axes.up })
  {
    // The gap leaves the voxel in sight.
    points.insert(points.end(), { center + arm * (0.03 * halfHeight), center + arm * reach });
  }
  this->crosshair.Set(points);
  this->crosshair.actor->SetVisibility(settings.showsCrosshair);
  this->crosshair.actor->GetProperty()->SetLineWidth(
    static_cast<float>(std::max(this->renderer->GetRenderWindow()->GetSize()[1] / 800, 1)));
}

void PlaneMarks::PlaceScaleBar(const Settings& settings, double width)
{
  const double longest = width / 6;
  const double decade = std::pow(10, std::floor(std::log10(longest)));
  const double length = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
  const double left = 1 - Margin - length / width;
  constexpr double Top = Margin + 0.014;
  constexpr double Bottom = Margin + 0.007;
  this->scalePoints->SetPoint(0, left, Bottom, 0);
  this->scalePoints->SetPoint(1, 1 - Margin, Bottom, 0);
  this->scalePoints->SetPoint(2, 1 - Margin, Top, 0);
  this->scalePoints->SetPoint(3, left, Top, 0);
  this->scalePoints->Modified();
  this->scaleText->SetInput(WithUnit(NumberText(length), settings.unit).c_str());
}

void PlaneMarks::Update(const Settings& settings, const Vector& background)
{
  // A tile of a large screenshot has a camera that sees only that tile.
  vtkRenderWindow* window = this->renderer->GetRenderWindow();
  const double halfHeight =
    this->renderer->GetActiveCamera()->GetParallelScale() * window->GetTileScale()[1];
  const double halfWidth = halfHeight * window->GetSize()[0] / std::max(window->GetSize()[1], 1);
  this->PlaceCrosshair(settings, halfWidth, halfHeight);
  this->PlaceScaleBar(settings, 2 * halfWidth);

  const Orientation& orientation = settings.orientation;
  const auto [right, up] = orientation.AxesOf(settings.plane);
  const std::array directions{ -right, right, -up, up };
  for (std::size_t edge = 0; edge < directions.size(); ++edge)
  {
    this->edges[edge]->SetInput(orientation.NameOfDirection(directions[edge]).c_str());
  }
  const int across = Orientation::AxisAcross(settings.plane);
  const double height = Dot(orientation.Frame()[across], settings.position);
  this->place->SetInput((orientation.NameOfAxis(across) + " = " +
    WithUnit(CoordinateText(height, settings.step), settings.unit))
                          .c_str());
  this->readout->SetInput(settings.readout.c_str());
  this->notice->SetInput(settings.notice.c_str());

  const bool isDark = Dot(background, Vector{ 0.3, 0.6, 0.1 }) < 0.5;
  const double ink = isDark ? 0.92 : 0.05;
  for (vtkTextActor* text :
    std::initializer_list<vtkTextActor*>{ this->edges[0], this->edges[1], this->edges[2],
      this->edges[3], this->place, this->scaleText, this->readout, this->notice })
  {
    const bool isShown = text == this->notice ? !settings.notice.empty()
      : text == this->readout                 ? settings.showsReadout && !settings.readout.empty()
                                              : settings.showsMarks;
    text->SetVisibility(isShown);
    text->GetTextProperty()->SetColor(
      (text == this->notice ? Vector{ 1, 0.55, 0.1 } : Vector{ ink, ink, ink }).data());
    text->GetTextProperty()->SetBackgroundColor(background.data());
  }
  this->scaleBar->GetProperty()->SetColor(ink, ink, ink);
  this->scaleBar->SetVisibility(settings.showsMarks);
}

}
