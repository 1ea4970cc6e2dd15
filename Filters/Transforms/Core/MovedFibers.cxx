#include "Transforms/Core/MovedFibers.h"

#include "Common/Core/Parallel.h"

namespace tomotract::transforms
{
namespace
{

class MovedSource : public FiberSource
{
public:
  MovedSource(std::unique_ptr<FiberSource> source, PointMap itsMap)
    : fibers(std::move(source))
    , map(std::move(itsMap))
  {
  }

  const TractogramHeader& Header() const override { return this->fibers->Header(); }
  void Rewind() override { this->fibers->Rewind(); }
  double Progress() const override { return this->fibers->Progress(); }

  bool Read(FiberBatch& batch) override
  {
    if (!this->fibers->Read(batch))
    {
      return false;
    }
    ForEach(batch.points.size(),
      [&](std::size_t at)
      { batch.points[at] = As<float>(this->map(As<double>(batch.points[at]))); });
    return true;
  }

private:
  std::unique_ptr<FiberSource> fibers;
  PointMap map;
};

}

std::unique_ptr<FiberSource> MovedFibers(std::unique_ptr<FiberSource> fibers, PointMap map)
{
  return std::make_unique<MovedSource>(std::move(fibers), std::move(map));
}

}
