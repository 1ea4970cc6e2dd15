#include "Representations/Tubes/Core/ShaderTubes.h"

#include "Common/Core/Errors.h"

namespace tomotract::tubes
{
namespace
{

/// Nearly all rays end within the first number of fetches. The others are cast again, with the
/// second and in thinner bands.
constexpr int FetchLimits[] = { 1 << 13, 1 << 17 };

/// As Shaders/Tubes/Colors.glsl reads it.
std::vector<std::uint32_t> PaintTable(const FiberPaint& paint)
{
  std::vector<std::uint32_t> words = paint.palette;
  const std::size_t firstWord = words.size() + paint.firstWords.size();
  for (const std::uint64_t first : paint.firstWords)
  {
    words.push_back(static_cast<std::uint32_t>(firstWord + first));
  }
  words.insert(words.end(), paint.words.begin(), paint.words.end());
  return words;
}

void SetPoint(const GlProgram& program, const char* name, const Point& point)
{
  glUniform3fv(program.Uniform(name), 1, point.data());
}

void SetRays(const GlProgram& program, const Rays& rays)
{
  for (const auto& [name, form] :
    { std::pair("starts", rays.start), std::pair("spans", rays.span) })
  {
    const std::array<Point, 3> columns = { form.perColumn, form.perRow, form.first };
    glUniformMatrix3fv(program.Uniform(name), 1, GL_FALSE, columns[0].data());
  }
  glUniform1f(program.Uniform("farWeight"), rays.farWeight);
  glUniform4fv(program.Uniform("pixelSize"), 1, rays.pixelSize.data());
  glUniformMatrix3fv(
    program.Uniform("directionToView"), 1, GL_TRUE, rays.directionToView[0].data());
  glUniformMatrix3fv(program.Uniform("normalToView"), 1, GL_TRUE, rays.normalToView[0].data());
}

void SetScene(const GlProgram& program, const Job& job)
{
  const Octree& tree = job.scene->octree;
  glUniform1f(program.Uniform("radius"), job.scene->lines.radius);
  SetPoint(program, "latticeCorner", tree.lattice.corner);
  glUniform1f(program.Uniform("voxelSize"), tree.lattice.voxel);
  glUniform1i(program.Uniform("treeDepth"), tree.lattice.depth);
  glUniform2ui(program.Uniform("root"), tree.root.first, tree.root.content);
  if (job.distances)
  {
    SetPoint(program, "gridCorner", job.distances->corner);
    glUniform1f(program.Uniform("cellSize"), job.distances->cell);
    glUniform1f(program.Uniform("tubeWidth"), job.distances->width);
  }
}

void SetLook(const GlProgram& program, const Job& job)
{
  glUniform1i(program.Uniform("paintKind"), job.paint ? static_cast<int>(job.paint->kind) : 0);
  glUniform1i(
    program.Uniform("paletteSize"), job.paint ? static_cast<int>(job.paint->palette.size()) : 0);
  glUniform1i(program.Uniform("isSolid"), job.solidColor ? 1 : 0);
  SetPoint(program, "solidColor", job.solidColor.value_or(Point{}));
  glUniform1i(program.Uniform("hasMarks"), job.marks ? 1 : 0);
  SetPoint(program, "markColor", job.markColor);
  SetPoint(program, "material", { job.ambient, job.diffuse, job.specular });
  const auto count = static_cast<GLsizei>(job.lights.size());
  glUniform1i(program.Uniform("lightCount"), count);
  glUniform3fv(program.Uniform("lights"), 2 * count, job.lights[0].direction.data());
  SetPoint(program, "towardLight", job.towardLight);
}

}

class ShaderTubes::Tables
{
  /// A table that a shader reads as a buffer texture.
  class Table
  {
  public:
    Table(const char* samplerName, GLenum texelFormat, std::size_t texelBytes)
      : sampler(samplerName)
      , format(texelFormat)
      , texelSize(texelBytes)
    {
    }

    template <typename Item>
    void Fill(const std::vector<Item>& items)
    {
      const std::size_t bytes = items.size() * sizeof(Item);
      GLint maxTexels = 0;
      glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &maxTexels);
      if (bytes / this->texelSize > static_cast<std::size_t>(maxTexels))
      {
        throw Error("the driver's tables hold only " + std::to_string(maxTexels) + " entries");
      }
      this->table.Buffer().Allocate(bytes, items.data());
      this->isFilled = true;
    }

    /// Even if it is empty, because samplers of different kinds may not share a unit.
    void Bind(const GlProgram& program, int unit)
    {
      if (this->isFilled)
      {
        this->table.Bind(unit, this->format);
      }
      glUniform1i(program.Uniform(this->sampler), unit);
    }

  private:
    const char* sampler;
    GLenum format;
    std::size_t texelSize;
    GlTable table;
    bool isFilled = false;
  };

public:
  void Bind(const GlProgram& program)
  {
    int unit = 0;
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_3D, this->distances.Get());
    glUniform1i(program.Uniform("coarseDistances"), unit);
    for (Table* table : { &this->nodes, &this->entries, &this->joints, &this->sources,
           &this->reaches, &this->tubelets, &this->paint, &this->marks })
    {
      table->Bind(program, ++unit);
    }
  }

  void Upload(const Tubes& tubes, const std::shared_ptr<const FiberPaint>& wantedPaint)
  {
    if (tubes.scene != this->uploaded.scene)
    {
      this->nodes.Fill(tubes.scene->octree.nodes);
      this->entries.Fill(tubes.scene->octree.entries);
      this->joints.Fill(tubes.scene->lines.joints);
      this->sources.Fill(tubes.scene->lines.sources);
      this->reaches.Fill(tubes.scene->lines.reaches);
      this->tubelets.Fill(tubes.scene->lines.tubelets);
    }
    if (tubes.marks && tubes.marks != this->uploaded.marks)
    {
      this->marks.Fill(*tubes.marks);
    }
    if (tubes.distances && tubes.distances != this->uploaded.distances)
    {
      this->UploadDistances(*tubes.distances);
    }
    if (wantedPaint && wantedPaint != this->uploadedPaint)
    {
      this->paint.Fill(PaintTable(*wantedPaint));
      this->uploadedPaint = wantedPaint;
    }
    this->uploaded = tubes;
  }

private:
  void UploadDistances(const CoarseDistances& field)
  {
    this->distances = MakeTexture(GL_TEXTURE_3D, GL_LINEAR);
    // Drivers may round what they interpolate to the precision of the texture.
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R16, field.size[0], field.size[1], field.size[2], 0, GL_RED,
      GL_UNSIGNED_BYTE, field.levels.data());
    if (glGetError() != GL_NO_ERROR)
    {
      throw Error("OpenGL has no room for the distances");
    }
  }

  Tubes uploaded;
  std::shared_ptr<const FiberPaint> uploadedPaint;
  Table nodes{ "nodes", GL_RG32UI, 8 };
  Table entries{ "entries", GL_R32UI, 4 };
  Table joints{ "joints", GL_RGBA32UI, 16 };
  Table sources{ "sources", GL_RG32UI, 8 };
  Table reaches{ "reaches", GL_R32F, 4 };
  Table tubelets{ "tubelets", GL_RGBA32F, 16 };
  Table paint{ "paint", GL_R32UI, 4 };
  Table marks{ "marks", GL_R32UI, 4 };
  GlName<DeleteTexture> distances;
};

ShaderTubes::ShaderTubes()
  : tables(std::make_unique<Tables>())
{
}

ShaderTubes::~ShaderTubes() = default;

void ShaderTubes::Trace(const Tubes& tubes, const std::shared_ptr<const FiberPaint>& paint,
  const Job& job, const GlTexture& rays)
{
  this->ended.Resize(rays.Width(), rays.Height());
  this->tables->Upload(tubes, job.paint ? paint : nullptr);
  std::string prelude = "#define SHAPE ";
  prelude += std::to_string(static_cast<int>(job.scene->lines.shape));
  prelude += job.shadows ? "\n#define SHADOWS" : "";
  prelude += job.occlusion ? "\n#define OCCLUSION\n" : "\n";
  const GlProgram& program = this->programs.Use("Tubes/Trace.frag.glsl", prelude);
  this->tables->Bind(program);
  SetRays(program, job.rays);
  SetScene(program, job);
  SetLook(program, job);

  this->framebuffer.Target(rays, &this->ended);
  const GLfloat farthest = 1;
  glClearBufferfv(GL_DEPTH, 0, &farthest);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LESS);
  const PixelRect& area = job.rays.area;
  GLuint waiting = static_cast<GLuint>(area.Width()) * area.Height();
  for (const int limit : FetchLimits)
  {
    glUniform1i(program.Uniform("fetchLimit"), limit);
    waiting -= waiting == 0
      ? 0
      : CountFragments(
          [&] { DrawRectangle(program, area.lowX, area.lowY, area.highX, area.highY, limit); });
  }
  glDisable(GL_DEPTH_TEST);
  RequireNoGlError("casting rays");
  if (waiting > 0)
  {
    throw Error("a ray meets so many tubes that the driver might reset the graphics card.");
  }
}

}
