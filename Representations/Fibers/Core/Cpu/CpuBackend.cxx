#include "Representations/Fibers/Core/FiberBackend.h"

#include "Representations/Fibers/Core/Cpu/CpuRasterizer.h"

namespace tomotract
{
namespace
{

class CpuBackend : public FiberBackend
{
public:
  void Draw(const FiberScene& scene, const FiberView& view) override
  {
    if (this->result.keys.Resize(view.width, view.height))
    {
      this->result.covered = { 0, 0, view.width, view.height };
    }
    this->rasterizer.Draw(*scene.store, *scene.paint, *scene.mask, view);
    const PixelRect covered = this->rasterizer.CoveredPixels();
    const PixelRect changed = Union(covered, std::exchange(this->result.covered, covered));
    if (!changed.IsEmpty())
    {
      this->result.keys.Bind(0);
      glPixelStorei(GL_UNPACK_ROW_LENGTH, view.width);
      glTexSubImage2D(GL_TEXTURE_2D, 0, changed.lowX, changed.lowY, changed.Width(),
        changed.Height(), GL_RG_INTEGER, GL_UNSIGNED_INT,
        &this->rasterizer
           .Keys()[static_cast<std::size_t>(changed.lowY) * view.width + changed.lowX]);
    }
  }

  const VisibilityBuffer& Result() const override { return this->result; }
  std::uint64_t DrawnFiblets() const override { return this->rasterizer.DrawnFiblets(); }

private:
  CpuRasterizer rasterizer;
  VisibilityBuffer result;
};

}

std::unique_ptr<FiberBackend> MakeCpuBackend()
{
  return std::make_unique<CpuBackend>();
}

}
