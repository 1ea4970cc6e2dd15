#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Math/Affine.h"
#include "Fibers/Core/Formats/ByteStreams.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"
#include "Fibers/Core/Formats/PlainFormats.h"

#include <map>

// A .tt.gz is a gzipped MATLAB file of level 4: a row of named matrices. Those named track, track1
// and so on hold the fibers, each as a count of coordinates, a first point, and a signed byte for
// each further coordinate's step. The unit is a 32nd of a voxel.

namespace tomotract
{
namespace
{

struct MatrixHead
{
  std::string name;
  ScalarType type = ScalarType::UInt8;
  std::uint64_t bytes = 0;

  bool HoldsTracks() const
  {
    return this->name.starts_with("track") &&
      this->name.find_first_not_of("0123456789", 5) == std::string::npos;
  }
};

struct SmallMatrix
{
  ScalarType type = ScalarType::UInt8;
  Bytes bytes;

  std::size_t Count() const { return this->bytes.size() / SizeOf(this->type); }
  double At(std::size_t index) const
  {
    return VisitScalarType(this->type,
      [&]<typename Value>(Value)
      { return static_cast<double>(ValueAt<Value>(this->bytes, index * sizeof(Value))); });
  }
};

class TinyTrackReader final : public FiberSource
{
public:
  TinyTrackReader(const std::filesystem::path& path, const Monitor& monitor)
    : input(path)
  {
    // The matrices that place the fibers may come after them.
    std::map<std::string, SmallMatrix> matrices = this->ReadAllButTracks();
    this->Place(matrices, FileWarnings(path, monitor));
    for (const char* name : { "report", "parameter_id" })
    {
      const Bytes& text = matrices[name].bytes;
      if (!text.empty())
      {
        this->header.properties.emplace_back(
          name, Trim(DecodeText({ reinterpret_cast<const char*>(text.data()), text.size() })));
      }
    }
    this->clusters = std::move(matrices["cluster"]);
    if (this->clusters.Count() > 0)
    {
      this->header.fiberArrays.push_back({ "cluster", this->clusters.type, 1 });
    }
    this->Rewind();
  }

  const TractogramHeader& Header() const override { return this->header; }
  double Progress() const override { return this->input.Progress(); }

  void Rewind() override
  {
    this->input.Rewind();
    this->unread = 0;
    this->fibers = 0;
  }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->header);
    while (!batch.IsFull() && this->HasFiber())
    {
      this->ReadFiber(batch);
    }
    const std::uint64_t first = this->fibers - batch.FiberCount();
    if (const std::size_t count = this->clusters.Count(); count > 0)
    {
      if (this->fibers > count || (batch.FiberCount() == 0 && this->fibers < count))
      {
        this->Fail(
          "is damaged: its " + std::to_string(count) + " clusters are not one for each fiber");
      }
      const std::size_t size = SizeOf(this->clusters.type);
      const auto own =
        std::span(this->clusters.bytes).subspan(first * size, batch.FiberCount() * size);
      batch.values.perFiber[0].assign(own.begin(), own.end());
    }
    return batch.FiberCount() > 0;
  }

private:
  MatrixHead ReadHead()
  {
    constexpr std::array Types{ ScalarType::Float64, ScalarType::Float32, ScalarType::Int32,
      ScalarType::Int16, ScalarType::UInt16, ScalarType::UInt8 };
    constexpr std::uint32_t LongestName = 256;
    std::array<std::uint32_t, 5> words{};
    this->Take(std::as_writable_bytes(std::span(words)));
    const auto [code, rows, columns, isComplex, nameSize] = words;
    if (code / 10 >= Types.size() || code % 10 > 1 || isComplex != 0 || nameSize > LongestName)
    {
      this->Fail("is damaged, or is not a .tt.gz file: it is not a row of MATLAB matrices");
    }
    std::string name(nameSize, '\0');
    this->Take(std::as_writable_bytes(std::span(name)));
    const ScalarType type = Types[code / 10];
    const std::uint64_t count = std::uint64_t{ rows } * columns;
    if (count > this->input.MostRemaining() / SizeOf(type))
    {
      this->FailTruncated();
    }
    return { std::string(Trim(name)), type, count * SizeOf(type) };
  }

  std::map<std::string, SmallMatrix> ReadAllButTracks()
  {
    const std::set<std::string> wanted{ "cluster", "dimension", "parameter_id", "report",
      "trans_to_mni", "voxel_size" };
    std::map<std::string, SmallMatrix> matrices;
    while (!this->input.AtEnd())
    {
      const MatrixHead head = this->ReadHead();
      if (wanted.contains(head.name))
      {
        matrices[head.name].type = head.type;
        this->TakeInParts(head.bytes, matrices[head.name].bytes);
      }
      else if (!this->input.Skip(head.bytes))
      {
        this->FailTruncated();
      }
    }
    return matrices;
  }

  void Place(std::map<std::string, SmallMatrix>& matrices, const FileWarnings& warnings)
  {
    const SmallMatrix& dimensions = matrices["dimension"];
    const SmallMatrix& spacing = matrices["voxel_size"];
    const SmallMatrix& affine = matrices["trans_to_mni"];
    if (dimensions.Count() != 3 || (affine.Count() != 16 && spacing.Count() != 3))
    {
      this->Fail("is not a .tt.gz file: it lacks a dimension or a voxel_size");
    }
    ReferenceSpace space;
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const double size = dimensions.At(axis);
      space.dimensions[axis] =
        size >= 1 && size <= UINT32_MAX ? static_cast<std::uint32_t>(size) : 0;
    }
    bool hasAffine = false;
    for (std::size_t index = 0; index < 12 && affine.Count() == 16; ++index)
    {
      space.voxelToWorld[index] = affine.At(index);
      hasAffine = hasAffine || affine.At(index) != 0;
    }
    if (!hasAffine && spacing.Count() == 3)
    {
      warnings.Say("has no trans_to_mni; assuming an LPS grid with a corner at zero, as DSI Studio "
                   "does, so it may not line up with the scan");
      space.voxelToWorld = { -spacing.At(0), 0, 0, spacing.At(0) * (dimensions.At(0) - 1), 0,
        -spacing.At(1), 0, spacing.At(1) * (dimensions.At(1) - 1), 0, 0, spacing.At(2), 0 };
    }
    space.voxelToWorld[15] = 1;
    if (!IsUsable(space))
    {
      this->Fail("is damaged: its grid is empty, singular or not finite");
    }
    this->header.space = space;
    this->voxelToWorld = Affine::FromMatrix(space.voxelToWorld);
  }

  bool HasFiber()
  {
    while (this->unread == 0 && !this->input.AtEnd())
    {
      const MatrixHead head = this->ReadHead();
      if (head.HoldsTracks())
      {
        this->unread = head.bytes;
      }
      else
      {
        this->input.Skip(head.bytes);
      }
    }
    return this->unread > 0;
  }

  void ReadFiber(FiberBatch& batch)
  {
    std::array<std::int32_t, 4> start{};
    this->Take(std::as_writable_bytes(std::span(start)));
    const auto coordinates = static_cast<std::uint32_t>(start[0]);
    if (coordinates == 0 || coordinates % 3 != 0 || coordinates / 3 > MaxPointsPerFiber ||
      sizeof start + coordinates - 3 > this->unread)
    {
      this->Fail("is damaged: fiber " + std::to_string(this->fibers) + " claims " +
        std::to_string(coordinates) + " coordinates");
    }
    this->unread -= sizeof start + coordinates - 3;
    this->TakeInParts(coordinates - 3, this->steps);

    std::array<std::int64_t, 3> place{ start[1], start[2], start[3] };
    for (std::size_t step = 0; step < coordinates; step += 3)
    {
      Point voxel;
      for (std::size_t axis = 0; axis < 3; ++axis)
      {
        place[axis] += step == 0 ? 0 : LoadValue<std::int8_t>(&this->steps[step - 3 + axis]);
        voxel[axis] = static_cast<float>(place[axis]) / 32;
      }
      batch.points.push_back(As<float>(this->voxelToWorld(voxel)));
    }
    batch.EndFiber();
    if (FindNonFinite(batch.Fiber(batch.FiberCount() - 1)) < coordinates / 3)
    {
      this->Fail("is damaged: fiber " + std::to_string(this->fibers) +
        " has a coordinate that is not a finite float32");
    }
    ++this->fibers;
  }

  void Take(std::span<std::byte> target)
  {
    if (!this->input.Read(target))
    {
      this->FailTruncated();
    }
  }

  /// So that memory grows only as the data really arrives.
  void TakeInParts(std::uint64_t size, Bytes& target)
  {
    constexpr std::uint64_t Part = 1 << 20;
    target.clear();
    while (target.size() < size)
    {
      const std::size_t done = target.size();
      target.resize(std::min(size, done + Part));
      this->Take(std::span(target).subspan(done));
    }
  }

  [[noreturn]] void FailTruncated() const { this->Fail("is truncated: it ends inside a matrix"); }
  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->input.Path(), cause);
  }

  ByteReader input;
  TractogramHeader header;
  Affine voxelToWorld;
  SmallMatrix clusters;
  Bytes steps;
  /// Of the matrix of tracks at hand.
  std::uint64_t unread = 0;
  std::uint64_t fibers = 0;
};

}

std::unique_ptr<FiberSource> OpenTinyTrack(
  const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<TinyTrackReader>(path, monitor);
}

}
