#include "Fibers/Core/Files/FibletStreams.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Codec/FibletEncoder.h"

#include <algorithm>
#include <exception>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

namespace tomotract
{
namespace
{

/// A slot at work takes about 5 MB, and one reading thread cannot keep more than these busy.
constexpr int MaxSlots = 16;

/// A batch on its way to being a block.
struct Slot
{
  FiberBatch fibers;
  double progress = 0;
  std::shared_ptr<const FibletBlock> block;
  std::exception_ptr failure;
  /// Isolated, or canceling a parallel loop that reads the stream would lose a block.
  tbb::task_group_context context{ tbb::task_group_context::isolated };
  tbb::task_group task{ this->context };
};

class EncodingStream final : public FibletSource
{
public:
  EncodingStream(std::unique_ptr<FiberSource> source, const EncodingOptions& options)
    : fibers(std::move(source))
    , header{ this->fibers->Header(), static_cast<float>(options.tolerance), options.origin,
      options.firstFiber }
    , name(options.name)
    // Two for each thread, so that none runs dry while the reading thread is encoding.
    , slots(std::min(2 * tbb::this_task_arena::max_concurrency(), MaxSlots))
  {
  }

  ~EncodingStream() override { this->Drain(); }

  const FibletHeader& Header() const override { return this->header; }
  double Progress() const override { return this->progress; }

  bool Read(FibletBatch& batch) override
  {
    this->FillSlots();
    if (this->delivered == this->started)
    {
      this->progress = 1;
      return false;
    }
    Slot& slot = this->slots[this->delivered % this->slots.size()];
    // Waiting runs tasks, which is how the work gets done on a single core.
    slot.task.wait();
    if (slot.failure)
    {
      std::rethrow_exception(slot.failure);
    }
    ++this->delivered;
    batch.block = std::move(slot.block);
    std::swap(batch.values, slot.fibers.values);
    this->progress = slot.progress;
    return true;
  }

  void Rewind() override
  {
    this->Drain();
    this->started = 0;
    this->delivered = 0;
    this->exhausted = false;
    this->progress = 0;
    this->fibers->Rewind();
  }

private:
  /// A failure to read waits in line like a block, so that what comes before an error does not
  /// depend on the number of cores.
  void FillSlots()
  {
    while (!this->exhausted && this->started - this->delivered < this->slots.size())
    {
      Slot& slot = this->slots[this->started % this->slots.size()];
      slot.failure = nullptr;
      try
      {
        if (!this->fibers->Read(slot.fibers))
        {
          this->exhausted = true;
          return;
        }
        slot.progress = this->fibers->Progress();
        slot.task.run([this, &slot] { this->Encode(slot); });
      }
      catch (...)
      {
        slot.failure = std::current_exception();
        this->exhausted = true;
      }
      ++this->started;
    }
  }

  void Encode(Slot& slot) const
  {
    try
    {
      slot.block = std::make_shared<FibletBlock>(EncodeBlock(slot.fibers, this->header.tolerance));
    }
    catch (const Error& error)
    {
      slot.failure = this->name.empty()
        ? std::current_exception()
        : std::make_exception_ptr(FileError(this->name, error.what()));
    }
    catch (...)
    {
      slot.failure = std::current_exception();
    }
  }

  void Drain()
  {
    for (Slot& slot : this->slots)
    {
      slot.task.wait();
    }
  }

  std::unique_ptr<FiberSource> fibers;
  FibletHeader header;
  std::string name;
  /// A ring. Batch number n uses slot n modulo the size.
  std::vector<Slot> slots;
  std::uint64_t started = 0;
  std::uint64_t delivered = 0;
  bool exhausted = false;
  double progress = 0;
};

}

std::unique_ptr<FibletSource> EncodeFibers(
  std::unique_ptr<FiberSource> fibers, const EncodingOptions& options)
{
  CheckTolerance(options.tolerance);
  return std::make_unique<EncodingStream>(std::move(fibers), options);
}

}
