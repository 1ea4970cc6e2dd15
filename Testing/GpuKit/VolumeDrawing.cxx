#include "Representations/Engine/ViewReading.h"
#include "Representations/Octree/Core/VolumeRenderer.h"
#include "Testing/GpuKit/Scene.h"

namespace tomotract::kit
{
namespace
{

using octree::RayMode;

/// A ball of folded sheets in faint air, within the cube from 0 to 1.
class FoldedBall : public octree::Octree
{
public:
  static constexpr int BrickSide = 32;

  FoldedBall(int side, ScalarType type)
    : greatest(type == ScalarType::UInt8 ? 255 : 65535)
  {
    this->header.name = "the kit's volume";
    this->header.type = type;
    this->header.range = { 0, this->greatest };
    for (double step = 1.0 / side;; side = (side + 1) / 2, step *= 2)
    {
      const VoxelGrid grid{ { side, side, side }, Vector{ step, step, step } * 0.5,
        { { { step, 0, 0 }, { 0, step, 0 }, { 0, 0, step } } } };
      this->header.levels.push_back({ grid, { BrickSide, BrickSide, BrickSide } });
      if (side <= BrickSide)
      {
        break;
      }
    }
  }

  const octree::OctreeHeader& Header() const override { return this->header; }
  ValueRange RangeOfBrick(int, const Index&) const override { return this->header.range; }

  void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const override
  {
    const std::size_t bytes = SizeOf(this->header.type);
    for (int voxel = 0; voxel < BrickSide * BrickSide * BrickSide; ++voxel)
    {
      const Index within{ voxel % BrickSide, voxel / BrickSide % BrickSide,
        voxel / BrickSide / BrickSide };
      const auto value = static_cast<std::uint16_t>(this->greatest *
        ShareAt(this->header.levels[level].grid.PositionOf(
          As<double>(brick) * BrickSide + As<double>(within))));
      std::copy_n(reinterpret_cast<const std::byte*>(&value), bytes, &voxels[voxel * bytes]);
    }
  }

private:
  static double ShareAt(const Vector& place)
  {
    const auto [x, y, z] = place * 14;
    const double fold =
      std::sin(x) * std::cos(y) + std::sin(y) * std::cos(z) + std::sin(z) * std::cos(x);
    const double inside =
      std::clamp((0.47 - Length(place - Vector{ 0.5, 0.5, 0.5 })) * 15, 0.0, 1.0);
    return 0.1 + 0.05 * place[0] + 0.8 * inside / (1 + 4 * fold * fold);
  }

  double greatest;
  octree::OctreeHeader header;
};

struct VolumeCase
{
  const char* name;
  RayMode mode = RayMode::Composite;
  bool usesGradient = false;
  octree::Crop crop{};
};

octree::Classification RulesFor(const VolumeCase& look, float greatest)
{
  constexpr int Entries = 4096;
  // The steepest gradient is some ten times the range of values.
  const float top = look.usesGradient ? 10 * greatest : greatest;
  octree::Classification rules;
  rules.mode = look.mode;
  rules.usesGradient = look.usesGradient;
  rules.table = { 0, top, (Entries - 1) / top, {} };
  for (int entry = 0; entry < Entries; ++entry)
  {
    const float share = static_cast<float>(entry) / (Entries - 1);
    const float opacity = look.mode == RayMode::Composite ? 60 * std::max(share - 0.3F, 0.0F) : 1;
    const float warmth = std::sqrt(share);
    rules.table.entries.push_back({ warmth, 0.3F + 0.6F * share, 1 - warmth, opacity });
  }
  rules.slack = 0.02F;
  rules.plainColor = { 0.9F, 0.8F, 0.6F };
  rules.clearQuantity = 0.15F * top;
  rules.attenuation = 4 / top;
  if (look.mode == RayMode::Isosurface)
  {
    rules.accepted.low = top / 2;
  }
  return rules;
}

class VolumeDrawing : public Drawing
{
public:
  VolumeDrawing(std::shared_ptr<const octree::Octree> shown, const VolumeCase& look,
    Backend backend, const Camera::Pixels& pixels)
    : volume(std::move(shown))
    , renderer(this->volume, backend == Backend::Cpu)
    , size(pixels)
  {
    this->scene.classification = std::make_shared<octree::Classification>(
      RulesFor(look, static_cast<float>(this->volume->Header().range.high)));
    this->scene.crop = look.crop;
    this->scene.material = { 0.2F, 0.9F, 0.15F, 30 };
    this->scene.lights = StudioLamps();
    this->scene.cacheBytes = std::size_t{ 1 } << 30U;
  }

  void Draw(double degrees, bool isMoving) override
  {
    this->scene.camera = octree::RayCamera(Orbit({ {}, { 1, 1, 1 } }, degrees, 0.9, this->size),
      this->volume->Header().levels.front().grid);
    const GlScope scope;
    this->renderer.Prepare(this->scene);
    this->renderer.Rays().CaptureScene(scope);
    if (const double seconds = FrameBudget::DraftSecondsOfAView(); isMoving)
    {
      this->renderer.Draft(this->renderer.ChooseStride(seconds), seconds);
    }
    else
    {
      this->renderer.StartAnew();
      this->renderer.Refine(
        this->renderer.ChooseCoarsening(Deadline(), {}).value_or(0), Deadline(), {});
    }
    scope.TargetView();
    const GLfloat black[4] = {};
    glClearBufferfv(GL_COLOR, 0, black);
    this->renderer.Blend(false, scope);
  }

  Picture Read() override
  {
    const GlScope scope;
    Picture picture{ this->size[0], this->size[1],
      std::vector<std::uint32_t>(static_cast<std::size_t>(this->size[0]) * this->size[1]) };
    ReadView(
      [&]
      {
        glReadPixels(
          0, 0, picture.width, picture.height, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
      });
    return picture;
  }

  std::string Size() const override
  {
    return std::to_string(this->volume->Header().levels.front().grid.size[0]).append("³ voxels");
  }

private:
  std::shared_ptr<const octree::Octree> volume;
  octree::VolumeRenderer renderer;
  Camera::Pixels size;
  octree::VolumeScene scene;
};

}

std::vector<Scene> VolumeScenes(const Sizes& sizes)
{
  const VolumeCase cases[] = { { "composite" }, { "gradient", RayMode::Composite, true },
    { "isosurface", RayMode::Isosurface }, { "maximum", RayMode::Maximum },
    { "minimum", RayMode::Minimum }, { "mean", RayMode::Mean }, { "x-ray", RayMode::XRay },
    { .name = "plane", .crop = { { Shape::Kind::Plane, Translation({ -0.6, 0, 0 }) } } },
    { .name = "box", .crop = { { Shape::Kind::Box, Translation({ -0.5, -0.5, -0.5 }) }, false } },
    { .name = "cylinder",
      .mode = RayMode::Isosurface,
      .crop = {
        { Shape::Kind::Cylinder, { 3, 0, 0, -1.5, 0, 1, 0, 0, 0, 0, 3, -1.5, 0, 0, 0, 1 } } } } };
  std::vector<Scene> scenes;
  for (const ScalarType type : { ScalarType::UInt8, ScalarType::UInt16 })
  {
    for (const VolumeCase& look : cases)
    {
      scenes.push_back({ std::string("volume-").append(NameOf(type)).append("-").append(look.name),
        { Backend::ComputeShader },
        [=, side = sizes.voxels](Backend backend, const Camera::Pixels& size)
        {
          const GlScope scope;
          return std::make_unique<VolumeDrawing>(
            std::make_shared<FoldedBall>(side, type), look, backend, size);
        } });
    }
  }
  return scenes;
}

}
