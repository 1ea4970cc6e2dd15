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

GpuBackend::GpuBackend(const void* glContext, std::string_view pyramidPrelude)
  : context(glContext)
  , reduce({ "Fibers/Pyramid.comp.glsl" }, pyramidPrelude)
{
}

GpuBackend::Memory& GpuBackend::Upload(const FiberPart& part)
{
  Memory& memory = this->memories.try_emplace(part.owner, this->context).first->second;
  memory.buffers.Update(part.scene);
  std::size_t words = QueueHeadWords;
  for (const GpuFiblets::Chunk& chunk : memory.buffers.Chunks())
  {
    words = std::max(words, QueueHeadWords + std::size_t{ chunk.groups } * GpuFiblets::GroupSize);
  }
  if (words > memory.queueWords)
  {
    memory.queue.Allocate(sizeof(std::uint32_t) * words);
    memory.queueWords = words;
  }
  const std::uint32_t head[QueueHeadWords] = {};
  memory.queue.Write(0, sizeof head, head);
  return memory;
}

void GpuBackend::Begin(const std::vector<FiberPart>& newParts, int workLimit)
{
  this->steps.clear();
  this->parts.clear();
  const FiberView& view = newParts.front().view;
  if (const DepthPyramid::Shape wanted(view.width, view.height);
      wanted.columns != this->shape.columns || wanted.rows != this->shape.rows)
  {
    const std::size_t bytes = sizeof(std::uint32_t) * wanted.LevelSize() * wanted.levels;
    if (bytes > GpuFiblets::BufferLimit())
    {
      throw Error("the view is too large for the driver's buffers.");
    }
    this->pyramid.Allocate(bytes);
    this->shape = wanted;
  }
  std::uint32_t groups = 0;
  for (const FiberPart& part : newParts)
  {
    Memory& memory = this->Upload(part);
    const GpuFiblets& fiblets = memory.buffers.Fiblets();
    const Box& bounds = part.scene.store->Bounds();
    GpuFrame frame(part, ScreenProjection(part.view, bounds), this->shape);
    frame.firstGroup = groups;
    frame.cullsSegments = fiblets.areLong ? 1 : 0;
    const double groupWork = GpuFiblets::GroupSize * view.samples *
      (MaxFibletSegments + MostPixelsAlong(fiblets.typicalLength, bounds, part.view));
    const double slice = std::clamp<double>(
      workLimit / groupWork * part.view.fiberStride, 1, std::numeric_limits<std::uint16_t>::max());
    this->parts.push_back({ frame, &memory, static_cast<std::uint32_t>(slice) });
    groups +=
      fiblets.chunks.empty() ? 0 : fiblets.chunks.back().firstGroup + fiblets.chunks.back().groups;
  }
  this->Plan(view);
}

bool GpuBackend::Continue(const Deadline& deadline)
{
  this->pyramid.Bind(GL_SHADER_STORAGE_BUFFER, 5);
  while (!this->steps.empty())
  {
    this->steps.front()();
    this->steps.pop_front();
    deadline.IsSet() ? glFinish() : glFlush();
    if (deadline.HasPassed())
    {
      break;
    }
  }
  glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT);
  RequireNoGlError("drawing");
  return this->steps.empty();
}

void GpuBackend::Forget(const void* owner)
{
  this->steps.clear();
  this->parts.clear();
  this->memories.erase(owner);
}

std::uint64_t GpuBackend::DrawnFiblets(const void* owner) const
{
  std::uint32_t head[QueueHeadWords] = {};
  if (const auto found = this->memories.find(owner);
      found != this->memories.end() && found->second.queueWords > 0)
  {
    found->second.queue.Read(sizeof head, head);
  }
  return head[QueueHeadWords - 1];
}

void GpuBackend::SetFrame(const GpuFrame& frame)
{
  this->frameUniforms.Allocate(sizeof frame, &frame);
  this->frameUniforms.Bind(GL_UNIFORM_BUFFER, 0);
}

void GpuBackend::AddSlices(const std::function<void(GpuFrame&)>& adjust,
  const std::function<void(std::uint32_t, GlBuffer&)>& draw)
{
  for (const Part& part : this->parts)
  {
    GpuFrame frame = part.frame;
    adjust(frame);
    const std::vector<GpuFiblets::Chunk>& chunks = part.memory->buffers.Chunks();
    for (std::size_t index = 0; index < chunks.size(); ++index)
    {
      frame.firstGroup = part.frame.firstGroup + chunks[index].firstGroup;
      frame.records = chunks[index].groups * GpuFiblets::GroupSize;
      for (frame.sliceStart = 0; frame.sliceStart < chunks[index].groups;
           frame.sliceStart += part.groupsInASlice)
      {
        const std::uint32_t groups =
          std::min(part.groupsInASlice, chunks[index].groups - frame.sliceStart);
        this->AddStep(
          [this, frame, index, groups, draw, memory = part.memory]
          {
            memory->buffers.Bind(index);
            memory->queue.Bind(GL_SHADER_STORAGE_BUFFER, 3);
            this->SetFrame(frame);
            draw(groups, memory->queue);
          });
      }
    }
  }
  this->AddStep(
    [] { glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT); });
}

void GpuBackend::AddPyramid(const GlTexture& drawn, int samples)
{
  this->AddStep(
    [this, &drawn, samples]
    {
      GpuFrame frame = this->parts.front().frame;
      frame.samples = samples;
      this->SetFrame(frame);
      // A texture may not be read while it is the target.
      glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
      this->reduce.Use();
      this->reduce.SetTexture("drawn", 0, drawn);
      for (int level = 0; level < this->shape.levels; ++level)
      {
        glUniform1i(this->reduce.Uniform("level"), level);
        glDispatchCompute((this->shape.columns + 7) / 8, (this->shape.rows + 7) / 8, 1);
        glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
      }
    });
}

}
