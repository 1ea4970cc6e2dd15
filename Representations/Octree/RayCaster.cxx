#include "RayCaster.h"

#include "Common/Core/Errors.h"

namespace tomotract::octree
{
namespace
{

constexpr GLuint GroupsInARow = 256;
/// A shader counts a ray's samples in a float.
constexpr double MaxSamples = 1 << 20;

/// Sets the uniforms of the program in use.
struct Uniforms
{
  void Set(const char* name, int value) const { glUniform1i(this->program.Uniform(name), value); }

  void SetUnsigned(const char* name, std::size_t value) const
  {
    glUniform1ui(this->program.Uniform(name), static_cast<GLuint>(value));
  }

  /// `values` holds one or more vectors of that `size`.
  void SetFloats(const char* name, int size, const std::vector<double>& values) const
  {
    const std::vector<float> floats(values.begin(), values.end());
    const auto set = size == 2 ? glUniform2fv : size == 3 ? glUniform3fv : glUniform4fv;
    set(this->program.Uniform(name), static_cast<GLsizei>(floats.size()) / size, floats.data());
  }

  /// The first `size` rows and columns.
  void SetMatrix(const char* name, int size, const Matrix& matrix) const
  {
    std::vector<float> floats;
    for (std::ptrdiff_t row = 0; row < size; ++row)
    {
      floats.insert(floats.end(), matrix.begin() + 4 * row, matrix.begin() + 4 * row + size);
    }
    const auto set = size == 2 ? glUniformMatrix2fv
      : size == 3              ? glUniformMatrix3fv
                               : glUniformMatrix4fv;
    set(this->program.Uniform(name), 1, GL_TRUE, floats.data());
  }

  void SetExtent(const char* low, const char* high, const RayCamera::Extent& extent) const
  {
    this->SetFloats(low, 3, { extent[0].begin(), extent[0].end() });
    this->SetFloats(high, 3, { extent[1].begin(), extent[1].end() });
  }

  const GlProgram& program;
};

void SetCamera(const Uniforms& uniforms, const RayPass& pass)
{
  const RayCamera& camera = pass.camera;
  uniforms.SetMatrix("pixelToOrigin", 3, camera.PixelToOrigin());
  uniforms.SetMatrix("pixelToDirection", 3, camera.PixelToDirection());
  uniforms.SetMatrix("voxelToData", 3, camera.voxelToData);
  uniforms.SetMatrix("gradientToData", 3, ForGradients(camera.voxelToData));
  uniforms.SetMatrix("voxelToView", 3, camera.voxelToView);
  uniforms.SetMatrix("gradientToView", 3, ForGradients(camera.voxelToView));
  const std::array<double, 4> depths = camera.BufferToDepth();
  uniforms.SetMatrix("bufferToDepth", 2, { depths[0], depths[1], 0, 0, depths[2], depths[3] });
  const auto [atCenter, perDepth] = camera.PixelSize();
  uniforms.SetFloats("pixelSize", 2, { atCenter * pass.coarseness, perDepth * pass.coarseness });
  glUniform2iv(uniforms.program.Uniform("pictureOffset"), 1, camera.offset.data());
}

void SetLevels(const Uniforms& uniforms, const VolumeScene& scene, const TileLayout& layout)
{
  const auto& [low, high] = layout.Extent();
  const auto diagonal = Apply(scene.camera.voxelToData, scan::Moved(high, low, -1), 0);
  const double leastStep = std::hypot(diagonal[0], diagonal[1], diagonal[2]) / MaxSamples;
  std::vector<double> scales;
  std::vector<double> offsets;
  std::vector<GLint> tiles;
  for (const TileLevel& level : layout.Levels())
  {
    scales.insert(scales.end(), level.scale.begin(), level.scale.end());
    scales.push_back(std::max(scene.stepInVoxels * level.leastSpacing, leastStep));
    offsets.insert(offsets.end(), level.offset.begin(), level.offset.end());
    offsets.push_back(level.detailSize);
    tiles.insert(tiles.end(), level.tiles.begin(), level.tiles.end());
    tiles.push_back(static_cast<GLint>(level.firstPage));
  }
  const auto count = static_cast<int>(layout.Levels().size());
  uniforms.SetFloats("levelScales", 4, scales);
  uniforms.SetFloats("levelOffsets", 4, offsets);
  glUniform4iv(uniforms.program.Uniform("levelTiles"), count, tiles.data());
  uniforms.Set("levelCount", count);
  uniforms.SetExtent("extentLow", "extentHigh", layout.Extent());
  uniforms.SetUnsigned("pageCount", layout.PageCount());
}

void SetLook(const Uniforms& uniforms, const VolumeScene& scene)
{
  std::vector<double> directions;
  std::vector<double> colors;
  for (std::size_t index = 0; index < MaxLights; ++index)
  {
    const SceneLight light = index < scene.lights.size() ? scene.lights[index] : SceneLight{};
    directions.insert(directions.end(), light.direction.begin(), light.direction.end());
    colors.insert(colors.end(), light.color.begin(), light.color.end());
  }
  uniforms.SetFloats("lightDirections", 3, directions);
  uniforms.SetFloats("lightColors", 3, colors);
  uniforms.SetFloats("material", 4, { scene.material.begin(), scene.material.end() });
  uniforms.Set("jitters", scene.jitters);
  uniforms.Set("cropShape", static_cast<int>(scene.crop.shape));
  uniforms.Set("cropKeepsInside", scene.crop.keepsInside);
  uniforms.SetMatrix("voxelToCrop", 4, Product(scene.crop.dataToShape, scene.camera.voxelToData));

  const Classification& rules = *scene.classification;
  uniforms.SetFloats("quantityToEntry", 3,
    { rules.table.EntriesPerValue(), rules.table.low,
      static_cast<double>(rules.table.entries.size() - 1) });
  uniforms.SetFloats("accepted", 2, { rules.accepted.low, rules.accepted.high });
  uniforms.SetFloats("absorption", 2, { rules.clearQuantity, rules.attenuation });
  uniforms.SetFloats("plainColor", 3, { rules.plainColor.begin(), rules.plainColor.end() });
}

}

void RayCaster::CaptureScene(const GlScope& scope)
{
  const auto [x, y, width, height] = scope.Viewport();
  this->sceneDepths.Resize(width, height);
  this->sceneDepths.Bind(0);
  GLint read = 0;
  GLint drawn = 0;
  glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &read);
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &drawn);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, x, y, width, height);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, read);
  if (glGetError() != GL_NO_ERROR)
  {
    throw Error("The view's depth buffer cannot be read. Turn off its multisampling.");
  }
}

const GlProgram& RayCaster::ProgramFor(const VolumeScene& scene)
{
  const Classification& rules = *scene.classification;
  const bool canShade = rules.mode == RayMode::Composite || rules.mode == RayMode::Isosurface;
  const std::string prelude = "#define MODE " + std::to_string(static_cast<int>(rules.mode)) +
    "\n" + (rules.usesGradient ? "#define GRADIENT\n" : "") +
    (scene.shades && canShade ? "#define SHADE\n" : "");
  auto found = this->programs.find(prelude);
  if (found == this->programs.end())
  {
    found = this->programs.emplace(prelude, GlProgram({ "Octree/Cast.comp.glsl" }, prelude)).first;
  }
  return found->second;
}

void RayCaster::BindColors(
  const GlProgram& program, const std::shared_ptr<const Classification>& rules)
{
  if (rules != this->colorsSource)
  {
    const std::span entries(rules->table.entries);
    this->colors.Buffer().Allocate(entries.size_bytes(), entries.data());
    this->colorsSource = rules;
  }
  this->colors.Bind(3, GL_RGBA32F);
  glUniform1i(program.Uniform("colors"), 3);
}

RayReports RayCaster::ReadReports(Page pageCount, const RayImage& image) const
{
  std::uint32_t count = 0;
  this->reports.Read(sizeof count, &count);
  std::vector<std::uint32_t> numbers(count);
  this->reports.Read(count * sizeof count, numbers.data(), sizeof count);
  // Their order is that of the shader's threads, and must not decide what is evicted.
  std::sort(numbers.begin(), numbers.end());
  const auto firstGroup = std::lower_bound(numbers.begin(), numbers.end(), pageCount);
  RayReports result{ { numbers.begin(), firstGroup }, {} };
  const std::uint32_t across = image.GroupsAcross();
  std::transform(firstGroup, numbers.end(), std::back_inserter(result.waitingGroups),
    [&](std::uint32_t number)
    { return (number - pageCount) / across << 16 | (number - pageCount) % across; });
  return result;
}

RayReports RayCaster::Cast(const VolumeScene& scene, const RayPass& pass, TileCache& cache,
  const RayImage& image, const std::vector<std::uint32_t>& groups)
{
  if (groups.empty())
  {
    return {};
  }
  const Page pageCount = cache.Layout().PageCount();
  const std::size_t room =
    pageCount + static_cast<std::size_t>(image.GroupsAcross()) * image.GroupsUp();
  if (room > this->reportRoom)
  {
    this->stamps.Allocate(room * sizeof(Page), std::vector<Page>(room).data());
    this->reports.Allocate((room + 1) * sizeof(Page));
    this->reportRoom = room;
  }
  const std::uint32_t none = 0;
  this->reports.Write(0, sizeof none, &none);
  this->groupList.Allocate(std::span(groups).size_bytes(), groups.data());
  this->stamps.Bind(GL_SHADER_STORAGE_BUFFER, 0);
  this->reports.Bind(GL_SHADER_STORAGE_BUFFER, 1);
  this->groupList.Bind(GL_SHADER_STORAGE_BUFFER, 2);

  const GlProgram& program = this->ProgramFor(scene);
  program.Use();
  program.SetTexture("sceneDepths", 0, this->sceneDepths);
  cache.Bind(program, 1);
  this->BindColors(program, scene.classification);
  image.BindForCasting();

  const Uniforms uniforms{ program };
  SetCamera(uniforms, pass);
  SetLevels(uniforms, scene, cache.Layout());
  SetLook(uniforms, scene);
  uniforms.SetExtent("visibleLow", "visibleHigh", cache.Pages().VisibleExtent(pass.finestLevel));
  uniforms.SetUnsigned("stamp", ++this->stamp);
  uniforms.SetUnsigned("groupCount", groups.size());
  uniforms.Set("groupsAcross", image.GroupsAcross());
  uniforms.Set("stride", pass.stride);
  uniforms.Set("finestLevel", pass.finestLevel);
  uniforms.Set("seesScene", pass.seesScene);
  uniforms.Set("startsAnew", pass.startsAnew);
  uniforms.Set("reportsResidents", pass.reportsResidents);
  uniforms.Set("fallsBack", pass.fallsBack);
  uniforms.Set("refinesExactly", pass.refinesExactly);

  const auto count = static_cast<GLuint>(groups.size());
  glDispatchCompute(std::min(count, GroupsInARow), (count - 1) / GroupsInARow + 1, 1);
  glMemoryBarrier(GL_ALL_BARRIER_BITS);
  return this->ReadReports(pageCount, image);
}

}
