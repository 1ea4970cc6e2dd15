#include "FiberRelay.h"

#include "Common/Ranks.h"
#include "Fibers/Core/Files/Messages.h"
#include "Fibers/Core/OriginalPoints.h"

#include <algorithm>
#include <iterator>

namespace tomotract
{
namespace
{

constexpr int Tag = 0x746F;

enum Request : int
{
  GiveHeader,
  GiveBatch,
  GoBack,
  Stop,
};

enum Outcome : vtkIdType
{
  Given,
  AtEnd,
  Failed,
  Lost,
};

template <typename Source>
using BatchOf = std::conditional_t<std::is_same_v<Source, FiberSource>, FiberBatch, FibletBatch>;
template <typename Source>
using HeaderOf = std::remove_cvref_t<decltype(std::declval<Source>().Header())>;

Bytes BytesOfText(std::string_view text)
{
  const auto bytes = std::as_bytes(std::span(text));
  return { bytes.begin(), bytes.end() };
}

template <typename Source>
std::pair<Outcome, Bytes> Answer(int request, Source& own)
{
  try
  {
    if (request == GoBack)
    {
      own.Rewind();
      return { Given, {} };
    }
    if (request == GiveHeader)
    {
      return { Given, Pack(own.Header()) };
    }
    BatchOf<Source> batch;
    return own.Read(batch) ? std::pair(Given, Pack(batch)) : std::pair(AtEnd, Bytes());
  }
  catch (const OriginalsLost& error)
  {
    return { Lost, BytesOfText(error.what()) };
  }
  catch (const std::exception& error)
  {
    return { Failed, BytesOfText(error.what()) };
  }
}

template <typename Source>
void Serve(vtkMultiProcessController* ranks, Source& own)
{
  for (int request = Stop; ranks->Receive(&request, 1, 0, Tag) && request != Stop;)
  {
    const auto [outcome, bytes] = Answer(request, own);
    const vtkIdType head[2] = { outcome, std::ssize(bytes) };
    ranks->Send(head, 2, 0, Tag);
    ranks->Send(reinterpret_cast<const char*>(bytes.data()), head[1], 0, Tag);
  }
}

/// Nothing at the end of the rank's fibers.
std::optional<Bytes> Ask(vtkMultiProcessController* ranks, int rank, int request)
{
  ranks->Send(&request, 1, rank, Tag);
  vtkIdType head[2] = { Failed, 0 };
  ranks->Receive(head, 2, rank, Tag);
  Bytes bytes(head[1]);
  char* letters = reinterpret_cast<char*>(bytes.data());
  ranks->Receive(letters, head[1], rank, Tag);
  switch (head[0])
  {
    case Given:
      return bytes;
    case AtEnd:
      return std::nullopt;
    case Lost:
      throw OriginalsLost(std::string(letters, bytes.size()));
    default:
      throw Error(std::string(letters, bytes.size()));
  }
}

/// `more` is of the fibers from `first` on.
void Extend(TractogramHeader& header, const TractogramHeader& more, std::uint64_t first)
{
  if (more.fiberArrays != header.fiberArrays || more.pointArrays != header.pointArrays ||
    !std::ranges::equal(more.groups, header.groups, {}, &FiberGroup::name, &FiberGroup::name))
  {
    throw Error("The ranks' fibers have different arrays or groups, so no one file holds them.");
  }
  for (std::size_t group = 0; group < more.groups.size(); ++group)
  {
    std::ranges::transform(more.groups[group].fibers,
      std::back_inserter(header.groups[group].fibers),
      [first](std::uint64_t fiber) { return first + fiber; });
  }
}

void Extend(FibletHeader& header, const FibletHeader& more, std::uint64_t first)
{
  if (more.tolerance != header.tolerance || more.origin != header.origin)
  {
    throw Error("The ranks' fibers were compressed differently. Apply Decode Fibers first.");
  }
  Extend(header.tractogram, more.tractogram, first);
}

template <typename Source>
class RelayedSource : public Source
{
public:
  RelayedSource(vtkMultiProcessController* all, Source& first, std::vector<std::uint64_t> sizes)
    : ranks(all)
    , own(first)
    , counts(std::move(sizes))
    , header(first.Header())
    , total(this->counts[0])
  {
    // A rank with no fibers may lack the arrays too.
    for (int rank = 1; rank < std::ssize(this->counts); ++rank)
    {
      if (this->counts[rank] == 0)
      {
        continue;
      }
      HeaderOf<Source> more;
      Unpack(Ask(this->ranks, rank, GiveHeader).value(), more);
      if (this->total == 0)
      {
        this->header = std::move(more);
      }
      else
      {
        Extend(this->header, more, this->total);
      }
      this->total += this->counts[rank];
    }
  }

  const HeaderOf<Source>& Header() const override { return this->header; }
  double Progress() const override
  {
    return static_cast<double>(this->done) / std::max(static_cast<double>(this->total), 1.0);
  }

  bool Read(BatchOf<Source>& batch) override
  {
    while (this->next < std::ssize(this->counts) && !this->ReadNext(batch))
    {
      ++this->next;
    }
    if (this->next == std::ssize(this->counts))
    {
      return false;
    }
    if constexpr (std::is_same_v<Source, FiberSource>)
    {
      this->done += batch.FiberCount();
    }
    else
    {
      this->done += batch.block->FiberCount();
    }
    return true;
  }

  void Rewind() override
  {
    this->own.Rewind();
    for (int rank = 1; rank < std::ssize(this->counts); ++rank)
    {
      Ask(this->ranks, rank, GoBack);
    }
    this->next = 0;
    this->done = 0;
  }

private:
  bool ReadNext(BatchOf<Source>& batch)
  {
    if (this->next == 0)
    {
      return this->own.Read(batch);
    }
    const std::optional<Bytes> message = Ask(this->ranks, this->next, GiveBatch);
    if (message)
    {
      Unpack(*message, batch);
    }
    return message.has_value();
  }

  vtkMultiProcessController* ranks;
  Source& own;
  std::vector<std::uint64_t> counts;
  HeaderOf<Source> header;
  std::uint64_t total;
  std::uint64_t done = 0;
  int next = 0;
};

}

template <typename Source>
void RelayFibers(vtkMultiProcessController* ranks, std::unique_ptr<Source> own, std::uint64_t count,
  const std::function<void(std::unique_ptr<Source>)>& consume)
{
  if (!ranks)
  {
    consume(std::move(own));
    return;
  }
  std::vector<std::uint64_t> counts = FromEach(ranks, count);
  std::exception_ptr failure;
  bool areLost = false;
  if (RankIndex(ranks) == 0)
  {
    try
    {
      consume(std::make_unique<RelayedSource<Source>>(ranks, *own, std::move(counts)));
    }
    catch (const OriginalsLost&)
    {
      areLost = true;
      failure = std::current_exception();
    }
    catch (const std::exception&)
    {
      failure = std::current_exception();
    }
    for (int rank = 1; rank < RankCount(ranks); ++rank)
    {
      const int stop = Stop;
      ranks->Send(&stop, 1, rank, Tag);
    }
  }
  else
  {
    Serve(ranks, *own);
  }
  const bool isDone = HoldsOnAll(ranks, !failure);
  const bool wereFound = HoldsOnAll(ranks, !areLost);
  if (failure)
  {
    std::rethrow_exception(failure);
  }
  if (!wereFound)
  {
    throw OriginalsLost("the first rank has the cause");
  }
  if (!isDone)
  {
    throw Aborted();
  }
}

template void RelayFibers(vtkMultiProcessController*, std::unique_ptr<FiberSource>, std::uint64_t,
  const std::function<void(std::unique_ptr<FiberSource>)>&);
template void RelayFibers(vtkMultiProcessController*, std::unique_ptr<FibletSource>, std::uint64_t,
  const std::function<void(std::unique_ptr<FibletSource>)>&);

}
