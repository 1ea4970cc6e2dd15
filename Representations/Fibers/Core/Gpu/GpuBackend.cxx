#include "Representations/Fibers/Core/Gpu/GpuBackend.h"

#include "Common/Core/Errors.h"

namespace tomotract
{

namespace
{

/// How many a line of that length lights where `bounds` come nearest. Nothing is culled in a first
/// frame, or after a jump of the camera, so every fiblet may cost that.
double MostPixelsAlong(double length, const Box& bounds, const FiberView& view)
{
  double weight = PreciseBox::Far;
  for (int corner = 0; corner < 8; ++corner)
  {
    weight = std::min(weight, Apply(view.modelToClip, As<double>(bounds.Corner(corner)))[3]);
  }
  const Matrix3 rows = LinearPart(view.modelToClip);
  const double pixels =
    length * std::max(Length(rows[0]) * view.width, Length(rows[1]) * view.height) / 2;
  const double across = view.width + view.height;
  return pixels < across * weight ? pixels / weight : across;
}

}

GpuBackend::GpuBackend(const void* context, std::string_view pyramidPrelude)
  : buffers(context)
  , reduce({ "Fibers/Pyramid.comp.glsl" }, pyramidPrelude)
{
}

void GpuBackend::Draw(const FiberScene& scene, const FiberView& view)
{
  this->buffers.Update(scene);
  if (this->result.keys.Resize(view.width, view.height))
  {
    this->shape = DepthPyramid::Shape(view.width, view.height);
    const std::size_t bytes = sizeof(std::uint32_t) * this->shape.LevelSize() * this->shape.levels;
    if (bytes > GpuFiblets::BufferLimit())
    {
      throw Error("the view is too large for the driver's buffers.");
    }
    this->pyramid.Allocate(bytes);
    this->result.covered = { 0, 0, view.width, view.height };
  }
  this->pyramid.Bind(GL_SHADER_STORAGE_BUFFER, 5);

  std::size_t words = QueueHeadWords;
  for (const GpuFiblets::Chunk& chunk : this->buffers.Chunks())
  {
    words = std::max(words, QueueHeadWords + std::size_t{ chunk.groups } * GpuFiblets::GroupSize);
  }
  if (words > this->queueWords)
  {
    this->queue.Allocate(sizeof(std::uint32_t) * words);
    this->queueWords = words;
  }
  const std::uint32_t head[QueueHeadWords] = {};
  this->queue.Write(0, sizeof head, head);
  this->queue.Bind(GL_SHADER_STORAGE_BUFFER, 3);

  const ScreenProjection projection(view, scene.store->Bounds());
  const double groupWork = GpuFiblets::GroupSize *
    (MaxFibletSegments +
      MostPixelsAlong(this->buffers.TypicalLength(), scene.store->Bounds(), view));
  this->groupsInASlice = static_cast<std::uint32_t>(std::max(view.workLimit / groupWork, 1.0));
  this->DrawPasses(GpuFrame(scene, view, projection, this->shape), view);
  glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
  RequireNoGlError("drawing");
}

std::uint64_t GpuBackend::DrawnFiblets() const
{
  std::uint32_t head[QueueHeadWords] = {};
  this->queue.Read(sizeof head, head);
  return head[QueueHeadWords - 1];
}

void GpuBackend::SetFrame(const GpuFrame& frame)
{
  this->frameUniforms.Allocate(sizeof frame, &frame);
  this->frameUniforms.Bind(GL_UNIFORM_BUFFER, 0);
}

void GpuBackend::ForEachSlice(GpuFrame frame, const std::function<void(std::uint32_t)>& draw)
{
  for (std::size_t index = 0; index < this->buffers.Chunks().size(); ++index)
  {
    const GpuFiblets::Chunk& chunk = this->buffers.Chunks()[index];
    frame.firstGroup = chunk.firstGroup;
    this->buffers.Bind(index);
    for (frame.sliceStart = 0; frame.sliceStart < chunk.groups;
         frame.sliceStart += this->groupsInASlice)
    {
      this->SetFrame(frame);
      draw(std::min(this->groupsInASlice, chunk.groups - frame.sliceStart));
      glFlush();
    }
  }
  glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT);
}

void GpuBackend::BuildPyramid(const GpuFrame& frame, const GlTexture& drawn)
{
  this->SetFrame(frame);
  // A texture may not be read while it is the target.
  this->framebuffer.Target(this->result.keys);
  this->reduce.Use();
  this->reduce.SetTexture("drawn", 0, drawn);
  for (int level = 0; level < this->shape.levels; ++level)
  {
    glUniform1i(this->reduce.Uniform("level"), level);
    glDispatchCompute((this->shape.columns + 7) / 8, (this->shape.rows + 7) / 8, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
  }
}

}
