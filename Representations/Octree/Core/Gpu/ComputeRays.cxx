#include "Representations/Engine/FrameBudget.h"
#include "Representations/Engine/Lamps.h"
#include "Representations/Engine/ViewReading.h"
#include "Representations/Octree/Core/Gpu/TileAtlas.h"
#include "Representations/Octree/Core/VolumeBackend.h"

namespace tomotract::octree
{
namespace
{

/// Across a large volume.
constexpr int SamplesOfARay = 4096;
constexpr std::size_t GroupsInADispatch =
  WorkInASubmission / (GroupSide * GroupSide * SamplesOfARay);

/// Sets the uniforms of the program in use.
struct Uniforms
{
  void Set(const char* name, int value) const { glUniform1i(this->program.Uniform(name), value); }

  void SetUnsigned(const char* name, std::size_t value) const
  {
    glUniform1ui(this->program.Uniform(name), static_cast<GLuint>(value));
  }

  /// `values` holds one or more vectors of that `size`.
  void SetFloats(const char* name, int size, std::span<const float> values) const
  {
    auto& set = size == 2 ? glUniform2fv : size == 3 ? glUniform3fv : glUniform4fv;
    set(this->program.Uniform(name), static_cast<GLsizei>(values.size()) / size, values.data());
  }

  void SetMatrix(const char* name, const Mat3<float>& matrix) const
  {
    glUniformMatrix3fv(this->program.Uniform(name), 1, GL_TRUE, matrix[0].data());
  }

  const GlProgram& program;
};

void SetGeometry(const Uniforms& uniforms, const RayJob& job)
{
  uniforms.SetMatrix("pixelToOrigin", job.pixelToOrigin);
  uniforms.SetMatrix("pixelToDirection", job.pixelToDirection);
  uniforms.SetMatrix("voxelToData", job.voxelToData);
  uniforms.SetMatrix("gradientToData", job.gradientToData);
  uniforms.SetMatrix("voxelToView", job.voxelToView);
  uniforms.SetMatrix("gradientToView", job.gradientToView);
  glUniformMatrix2fv(
    uniforms.program.Uniform("bufferToDepth"), 1, GL_TRUE, job.bufferToDepth.data());
  uniforms.SetFloats("pixelSize", 2, job.pixelSize);
  glUniform2iv(uniforms.program.Uniform("pictureOffset"), 1, job.pictureOffset.data());
  uniforms.SetFloats("extentLow", 3, job.extent[0]);
  uniforms.SetFloats("extentHigh", 3, job.extent[1]);
  uniforms.SetFloats("visibleLow", 3, job.visibleExtent[0]);
  uniforms.SetFloats("visibleHigh", 3, job.visibleExtent[1]);
  uniforms.Set("cropShape", static_cast<int>(job.cropShape));
  uniforms.Set("cropKeepsInside", job.cropKeepsInside);
  uniforms.SetMatrix("voxelToCrop", job.voxelToCrop);
  uniforms.SetFloats("cropOffset", 3, job.cropOffset);
}

void SendLevels(const Uniforms& uniforms, const RayJob& job)
{
  std::vector<float> scales;
  std::vector<float> offsets;
  std::vector<GLint> tiles;
  for (const RayJob::Level& level : job.levels)
  {
    scales.insert(scales.end(), level.scale.begin(), level.scale.end());
    scales.push_back(level.step);
    offsets.insert(offsets.end(), level.offset.begin(), level.offset.end());
    offsets.push_back(level.detailSize);
    tiles.insert(tiles.end(), level.tiles.begin(), level.tiles.end());
    tiles.push_back(static_cast<GLint>(level.firstPage));
  }
  const auto count = static_cast<int>(job.levels.size());
  uniforms.SetFloats("levelScales", 4, scales);
  uniforms.SetFloats("levelOffsets", 4, offsets);
  glUniform4iv(uniforms.program.Uniform("levelTiles"), count, tiles.data());
  uniforms.Set("levelCount", count);
  uniforms.SetUnsigned("pageCount", job.pageCount);
}

void SetLook(const Uniforms& uniforms, const RayJob& job)
{
  std::vector<float> directions;
  std::vector<float> colors;
  for (std::size_t index = 0; index < MaxLamps; ++index)
  {
    const Lamp light = index < job.lights.size() ? job.lights[index] : Lamp{};
    directions.insert(directions.end(), light.direction.begin(), light.direction.end());
    colors.insert(colors.end(), light.color.begin(), light.color.end());
  }
  uniforms.SetFloats("lightDirections", 3, directions);
  uniforms.SetFloats("lightColors", 3, colors);
  uniforms.SetFloats("material", 4, job.material);

  const Classification& rules = *job.classification;
  const auto lastEntry = static_cast<float>(rules.table.entries.size() - 1);
  uniforms.SetFloats(
    "quantityToEntry", 3, std::array{ rules.table.entriesPerValue, rules.table.low, lastEntry });
  uniforms.SetFloats("accepted", 2, std::array{ rules.accepted.low, rules.accepted.high });
  uniforms.SetFloats("absorption", 2, std::array{ rules.clearQuantity, rules.attenuation });
  uniforms.SetFloats("plainColor", 3, rules.plainColor);
}

void SetRules(const Uniforms& uniforms, const RayJob& job)
{
  uniforms.Set("jitters", job.jitters);
  uniforms.Set("stride", job.stride);
  glUniform2iv(uniforms.program.Uniform("rows"), 1, job.rows.data());
  uniforms.Set("finestLevel", job.finestLevel);
  uniforms.Set("seesScene", job.seesScene);
  uniforms.Set("startsAnew", job.startsAnew);
  uniforms.Set("reportsResidents", job.reportsResidents);
  uniforms.Set("fallsBack", job.fallsBack);
  uniforms.Set("refinesExactly", job.refinesExactly);
}

class ComputeRays : public VolumeBackend
{
public:
  explicit ComputeRays(ScalarType values)
    : atlas(values)
  {
  }

  TileStore& Tiles() override { return this->atlas; }

  void CaptureScene(const GlScope& scope) override
  {
    const std::array<GLint, 4>& view = scope.Viewport();
    this->sceneDepths.Resize(view[2], view[3]);
    this->sceneDepths.Bind(0);
    ReadView(
      [&] { glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, view[0], view[1], view[2], view[3]); });
  }

  void SetScene(HostDepths depths) override
  {
    this->sceneDepths.Resize(depths.width, depths.height);
    this->sceneDepths.Bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, depths.width, depths.height, GL_DEPTH_COMPONENT,
      GL_FLOAT, depths.values.data());
  }

  RayReports Cast(const RayJob& job, RayImage& image, const std::vector<RayGroup>& groups) override
  {
    this->BindLists(job, image, groups);
    image.BindForCasting();
    const GlProgram& program = this->UseProgramFor(job);
    program.SetTexture("sceneDepths", 0, this->sceneDepths);
    this->atlas.Bind(program, 1);
    this->BindColors(program, job.classification);

    const Uniforms uniforms{ program };
    SetGeometry(uniforms, job);
    SendLevels(uniforms, job);
    SetLook(uniforms, job);
    SetRules(uniforms, job);
    uniforms.SetUnsigned("stamp", ++this->stamp);
    uniforms.Set("groupsAcross", image.GroupCounts()[0]);

    // Dispatches share only what they change by atomics, so they need no barrier between them.
    for (std::size_t first = 0; first < groups.size(); first += GroupsInADispatch)
    {
      const std::size_t count = std::min(groups.size() - first, GroupsInADispatch);
      uniforms.SetUnsigned("firstGroup", first);
      glDispatchCompute(static_cast<GLuint>(count), 1, 1);
      glFlush();
    }
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    RequireNoGlError("casting rays");
    return this->ReadReports(job.pageCount, image.GroupCounts()[0]);
  }

private:
  const GlProgram& UseProgramFor(const RayJob& job)
  {
    const Classification& rules = *job.classification;
    const std::string prelude = "#define MODE " + std::to_string(static_cast<int>(rules.mode)) +
      "\n" + (rules.usesGradient ? "#define GRADIENT\n" : "") +
      (rules.showsLabels ? "#define LABELS\n" : "") + (job.shades ? "#define SHADE\n" : "");
    return this->programs.Use("Octree/Cast.comp.glsl", prelude);
  }

  void BindLists(const RayJob& job, const RayImage& image, const std::vector<RayGroup>& groups)
  {
    const std::size_t room =
      job.pageCount + static_cast<std::size_t>(image.GroupCounts()[0]) * image.GroupCounts()[1];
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
  }

  void BindColors(const GlProgram& program, const std::shared_ptr<const Classification>& rules)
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

  RayReports ReadReports(Page pageCount, std::uint32_t groupsAcross) const
  {
    std::uint32_t count = 0;
    this->reports.Read(sizeof count, &count);
    // A card that was reset may give any count.
    RequireNoGlError("reading the rays' reports");
    std::vector<std::uint32_t> numbers(count);
    this->reports.Read(count * sizeof count, numbers.data(), sizeof count);
    std::sort(numbers.begin(), numbers.end());
    const auto firstGroup = std::lower_bound(numbers.begin(), numbers.end(), pageCount);
    RayReports result{ { numbers.begin(), firstGroup }, {} };
    std::transform(firstGroup, numbers.end(), std::back_inserter(result.waitingGroups),
      [&](std::uint32_t number)
      { return (number - pageCount) / groupsAcross << 16 | (number - pageCount) % groupsAcross; });
    return result;
  }

  TileAtlas atlas;
  GlPrograms programs;
  GlTexture sceneDepths{ GL_DEPTH_COMPONENT32F };
  GlTable colors;
  std::shared_ptr<const Classification> colorsSource;
  GlBuffer stamps{ GlBuffer::Writer::Shaders };
  GlBuffer reports{ GlBuffer::Writer::Shaders };
  GlBuffer groupList{ GlBuffer::Writer::HostOften };
  std::size_t reportRoom = 0;
  std::uint32_t stamp = 0;
};

}

std::unique_ptr<VolumeBackend> MakeComputeRays(ScalarType values)
{
  return std::make_unique<ComputeRays>(values);
}

}
