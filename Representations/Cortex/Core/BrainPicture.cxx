#include "Representations/Cortex/Core/BrainPicture.h"

#include <utility>

namespace tomotract::cortex
{
namespace
{

using Kind = Layer::Kind;

constexpr int TileSide = 60;
/// Rays go to Embree in squares of this side.
constexpr int PacketSide = 4;
constexpr Point Ones = { 1, 1, 1 };
constexpr Point LineColor = { 0.1F, 0.1F, 0.11F };
constexpr Point WhiteMatter = { 0.74F, 0.73F, 0.7F };
constexpr Point DeepColor = { 0.74F, 0.71F, 0.68F };
/// In grains. A glow keeps its brightness so far behind the first surface. Behind an opaque one,
/// it would then fade to a third within the second depth.
constexpr float ClearDepth = 15;
constexpr float HazeDepth = 45;

float Ramp(float value, float from, float to)
{
  return std::clamp((value - from) / (to - from), 0.0F, 1.0F);
}

Point Times(const Point& a, const Point& b)
{
  return { a[0] * b[0], a[1] * b[1], a[2] * b[2] };
}

int LineWidthIn(int rows)
{
  return std::max((rows + 600) / 1200, 1);
}

/// A square of rays. It has a border as wide as a line, so lines show no seams.
class Tile
{
public:
  Tile(const BrainJob& brainJob, int firstColumn, int firstRow)
    : job(brainJob)
    , border(LineWidthIn(brainJob.camera.wholeSize[1] / brainJob.stride))
    , lineShare(static_cast<float>(LineWidthIn(brainJob.camera.wholeSize[1])) /
        static_cast<float>(this->border * brainJob.stride))
    , side((TileSide + 2 * this->border + PacketSide - 1) / PacketSide * PacketSide)
    , corner{ firstColumn, firstRow }
    , rays(static_cast<std::size_t>(this->side) * this->side)
  {
    for (int y = -this->border; y < this->side - this->border; ++y)
    {
      for (int x = -this->border; x < this->side - this->border; ++x)
      {
        const auto [column, row] = this->PixelOf(x, y);
        this->rays[this->IndexOf(x, y)] = brainJob.camera.RayAt(column, row);
      }
    }
    this->layers = TraceLayers(*brainJob.model, brainJob.dissection, this->rays);
    if (brainJob.deep)
    {
      brainJob.deep->Trace(brainJob.dissection, this->rays, this->layers);
    }
  }

  void Draw(Picture& picture) const
  {
    std::vector<Glow::Step> steps;
    for (int y = 0; y < std::min(TileSide, picture.height - this->corner[1]); ++y)
    {
      for (int x = 0; x < std::min(TileSide, picture.width - this->corner[0]); ++x)
      {
        const std::size_t pixel =
          static_cast<std::size_t>(this->corner[1] + y) * picture.width + this->corner[0] + x;
        const auto sheets = this->Composite(x, y, steps);
        for (std::size_t sheet = 0; sheet < (this->job.splits ? 2 : 1); ++sheet)
        {
          const auto& [light, depth] = sheets[sheet];
          const std::size_t place = pixel + sheet * picture.width * picture.height;
          // Too much light keeps its hue, and then hides what is behind it.
          const float brightest = std::ranges::max(light.color);
          const Point color = (1 / std::max(brightest, 1.0F)) * light.color;
          const float opacity = std::clamp(brightest, 1 - light.clearness, 1.0F);
          std::ranges::transform(std::array{ color[0], color[1], color[2], opacity },
            picture.colors[place].begin(),
            [](float part)
            { return static_cast<std::uint8_t>(static_cast<int>(510 * part + 1) / 2); });
          picture.depths[place] = depth;
        }
      }
    }
  }

private:
  std::size_t IndexOf(int x, int y) const
  {
    const int column = x + this->border;
    const int row = y + this->border;
    return (row / PacketSide * this->side + column / PacketSide * PacketSide + row % PacketSide) *
      PacketSide +
      column % PacketSide;
  }

  std::array<float, 2> PixelOf(int x, int y) const
  {
    const auto stride = static_cast<float>(this->job.stride);
    return { (static_cast<float>(this->corner[0] + x) + 0.5F) * stride,
      (static_cast<float>(this->corner[1] + y) + 0.5F) * stride };
  }

  /// Of a line between a ray's layer and its neighbors': at a contour, a rim or a fold's edge.
  float LineStrength(int x, int y, Layer Layers::*which) const
  {
    if (!this->job.silhouettes)
    {
      return 0;
    }
    const Layer& own = this->layers[this->IndexOf(x, y)].*which;
    const Point place = this->rays[this->IndexOf(x, y)].At(own.distance);
    const float grain = this->job.model->Grain();
    float strength = 0;
    for (const auto& [right, up] : { std::pair(1, 0), { -1, 0 }, { 0, 1 }, { 0, -1 } })
    {
      const std::size_t index = this->IndexOf(x + right * this->border, y + up * this->border);
      const Layer& other = this->layers[index].*which;
      const Ray& ray = this->rays[index];
      if (other.kind != own.kind)
      {
        strength = std::max(strength, own.IsCap() && other.IsCap() ? 0.3F : 1.0F);
      }
      else if (other.distance > own.distance)
      {
        // Only the nearer of the two takes the line.
        const float apart = Length(ray.At(own.distance) - place);
        const float gap = std::abs(Dot(ray.At(other.distance) - place, own.normal));
        strength = std::max({ strength, Ramp(gap - apart / 2, 0.1F * grain, 0.8F * grain),
          Ramp(Dot(own.normal, other.normal), 0.7F, 0.2F) });
      }
    }
    return strength * std::min(this->lineShare, 1.0F);
  }

  Point Lit(const Point& color, const Layer& layer) const
  {
    const int surface = layer.kind == Kind::PialSurface ? Pial : White;
    const float open = layer.IsCap()    ? 1
      : layer.kind == Kind::DeepSurface ? 0.85F
                                        : layer.Interpolate(this->job.model->Openness(surface));
    Point direct{};
    for (const auto& [direction, lampColor] : this->job.lamps)
    {
      direct = direct + std::max(Dot(layer.normal, direction), 0.0F) * lampColor;
    }
    const float even = layer.IsCap() ? 0.56F : 0.12F + 0.38F * open;
    return Times(color, even * Ones + (layer.IsCap() ? 0.62F : 0.2F + 0.4F * open) * direct);
  }

  Point CapColor(const Layer& layer, const Point& place) const
  {
    Point color = WhiteMatter;
    if (layer.kind == Kind::GrayCap)
    {
      color = 0.85F * this->job.colors->ofCaps[this->job.model->PointNear(place, layer.side)];
    }
    else if (const auto structure =
               this->job.segmentation ? this->job.segmentation->ColorAt(place) : std::nullopt)
    {
      color = Mix(0.6F * Ones, *structure, 0.4F);
    }
    const auto gray = this->job.anatomy ? this->job.anatomy->GrayAt(place) : std::nullopt;
    return gray ? Mix(color, (0.85F * *gray) * Ones, this->job.anatomyBlend) : color;
  }

  float PointLightAt(const Point& place) const
  {
    if (!this->job.pointLight)
    {
      return 0;
    }
    const float reach = Length(place - this->job.pointLight->center) / this->job.pointLight->radius;
    return reach < 1.5F ? std::exp2(-4 * reach * reach) : 0;
  }

  void AddGhost(const Layer& ghost, const Point& place, float line, Light& light) const
  {
    const Point color = this->Lit(ghost.Interpolate(this->job.colors->ofSurfaces), ghost);
    const float lit = this->PointLightAt(place);
    const float opacity = this->job.ghostOpacity * (1 + 2.5F * line);
    light.Add(Mix(color, Ones, std::min(line + 2 * lit, 1.0F)),
      std::min(opacity + lit * (0.8F + line), 1.0F));
  }

  void AddSurface(const Layer& layer, const Point& place, float line, Light& light) const
  {
    const float clear = 1 - this->job.opacity;
    // A cap hides as much as both surfaces do.
    const float opacity = 1 - clear * (layer.IsCap() ? clear : 1);
    const Point color = this->Lit(layer.IsCap() ? this->CapColor(layer, place)
        : layer.kind == Kind::DeepSurface       ? DeepColor
                                                : layer.Interpolate(this->job.colors->ofSurfaces),
      layer);
    light.Add(Ones, layer.kind == Kind::WhiteSurface ? 0 : this->PointLightAt(place));
    light.Add(LineColor, line * (0.5F + 0.4F * this->job.opacity));
    light.AddSurface(color, opacity);
  }

  /// The light of each sheet, and its value in the depth buffer.
  std::array<std::pair<Light, float>, 2> Composite(
    int x, int y, std::vector<Glow::Step>& steps) const
  {
    const BrainCamera& camera = this->job.camera;
    const Ray& ray = this->rays[this->IndexOf(x, y)];
    const Layers& found = this->layers[this->IndexOf(x, y)];
    const auto [column, row] = this->PixelOf(x, y);
    const float behind = this->job.depths[std::min(static_cast<int>(row), camera.size[1] - 1) *
        static_cast<std::size_t>(camera.size[0]) +
      std::min(static_cast<int>(column), camera.size[0] - 1)];
    const float end =
      behind < 1 ? Length(camera.Unproject({ column, row, behind }) - ray.start) : ray.length;

    const bool isDeepFirst = found.deep.distance < found.front.distance;
    const Layer& first = isDeepFirst ? found.deep : found.front;
    const std::optional<Point> onCut = this->job.glow && first.IsCap() && first.distance < end
      ? this->job.glow->ColorOnCut(ray.At(first.distance))
      : std::nullopt;
    steps.clear();
    if (this->job.glow && !onCut)
    {
      this->job.glow->Trace(ray, { 0, end }, steps);
    }
    if (first.IsCap() && !steps.empty() && !this->job.glow->HasSelection())
    {
      // What shone through a cut would be taken to lie on it.
      const float share = std::pow(1 - this->job.opacity, 6.0F);
      for (Glow::Step& step : steps)
      {
        step.depth *= step.distance > first.distance ? share : 1;
      }
    }

    Light light;
    auto next = steps.begin();
    const float grain = this->job.model->Grain();
    const float haze =
      this->job.glow && this->job.glow->HasSelection() ? 0 : this->job.opacity / HazeDepth;
    const auto addGlow = [&](const Glow::Step& step, float share)
    {
      const float deep = (step.distance - std::min(first.distance, end)) / grain - ClearDepth;
      light.AddGlow(step.color, Glow::OpacityOf(share * step.depth),
        1 - Glow::OpacityOf(haze * std::max(deep, 0.0F)));
    };
    const auto marchTo = [&](float distance)
    {
      for (; next != steps.end() && next->distance + next->length / 2 <= distance; ++next)
      {
        addGlow(*next, 1);
      }
      // A step that a surface crosses is shared, or else the glow would show bands.
      if (const float share =
            next == steps.end() ? 0 : (distance - next->distance) / next->length + 0.5F;
          share > 0 && share < 1)
      {
        addGlow(*next, share);
        next->distance += share * next->length / 2;
        next->length *= 1 - share;
        next->depth *= 1 - share;
      }
      return ray.At(distance);
    };
    if (found.ghost.distance < end)
    {
      this->AddGhost(found.ghost, marchTo(found.ghost.distance),
        this->LineStrength(x, y, &Layers::ghost), light);
    }
    const float reached = first.distance < end ? first.distance
      : found.ghost.distance < end             ? found.ghost.distance
                                               : 0;
    // Just before the end, so that the view's depth test lets the light pass.
    const float depth =
      std::min(reached > 0 ? camera.Project(ray.At(reached))[2] : 1, behind - 1e-6F);
    if (onCut)
    {
      light.Add(*onCut, 1);
    }
    std::array order{ &Layers::front, &Layers::second, &Layers::deep };
    std::rotate(order.begin() +
        (isDeepFirst                                      ? 0
            : found.deep.distance < found.second.distance ? 1
                                                          : 2),
      order.end() - 1, order.end());
    for (const auto which : order)
    {
      // Where a cut passes through both, one cap is enough.
      if (const Layer& layer = found.*which; layer.distance < end &&
          (&layer == &first || layer.distance > first.distance || !layer.IsCap()))
      {
        this->AddSurface(layer, marchTo(layer.distance),
          &layer == &first ? this->LineStrength(x, y, which) : 0, light);
      }
    }
    const auto deeper = next;
    const float clearness = light.clearness;
    marchTo(BasicBox<float>::Far);
    light.color = light.color + light.glow;
    if (!this->job.splits || deeper == next)
    {
      return { { { light, depth }, { Light(), 1 } } };
    }
    // The first sheet keeps what the glow wins back from the surfaces, so both give the same sum.
    Light back;
    std::for_each(deeper, next,
      [&](const Glow::Step& step) { back.Add(step.color, Glow::OpacityOf(step.depth)); });
    float share = 1;
    for (std::size_t part = 0; part < 3; ++part)
    {
      share = std::min(share, (light.color[part] + 1e-6F) / (clearness * back.color[part] + 1e-6F));
    }
    back.color = back.color * share;
    light.color = light.color - back.color * clearness;
    light.clearness = clearness;
    const auto densest = std::ranges::max_element(deeper, next, {}, &Glow::Step::depth);
    return { { { light, depth },
      { back, std::min(camera.Project(ray.At(densest->distance))[2], behind - 1e-6F) } } };
  }

  const BrainJob& job;
  int border;
  /// A draft's lines are too wide, and so must be fainter.
  float lineShare;
  int side;
  std::array<int, 2> corner;
  std::vector<Ray> rays;
  std::vector<Layers> layers;
};

}

bool DrawBrain(const BrainJob& job, Picture& picture, const Deadline& deadline)
{
  const auto covering = [](int length, int unit) { return (length + unit - 1) / unit; };
  const int columns = covering(picture.width, TileSide);
  const std::size_t count = static_cast<std::size_t>(columns) * covering(picture.height, TileSide);
  picture.tilesDone = WorkUntil(deadline, picture.tilesDone, count,
    [&](std::size_t tile)
    {
      Tile(job, static_cast<int>(tile % columns) * TileSide,
        static_cast<int>(tile / columns) * TileSide)
        .Draw(picture);
    });
  return picture.tilesDone == count;
}

}
