#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Space.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"
#include "Fibers/Core/Formats/Limits.h"
#include "Fibers/Core/Formats/Vtk/PolyData.h"

#include <cmath>

namespace tomotract::vtkfile
{
namespace
{

/// The places of xz and yz in a tensor of 9 components, and in VTK's order of 6.
std::array<std::size_t, 2> MixedComponents(const Array& tensors)
{
  return { tensors.layout.components == 9 ? 2U : 5U, tensors.layout.components == 9 ? 5U : 4U };
}

/// Half a turn about z, which is what parts LPS from RAS.
void TurnAround(Array& array)
{
  const std::map<std::uint32_t, std::vector<std::size_t>> negated{ { 3, { 0, 1 } }, { 6, { 4, 5 } },
    { 9, { 2, 5, 6, 7 } } };
  const auto found = negated.find(array.layout.components);
  if (found == negated.end())
  {
    return;
  }
  VisitScalarType(array.layout.type,
    [&]<typename Value>(Value)
    {
      for (std::size_t tuple = 0; tuple < array.bytes.size(); tuple += array.layout.TupleSize())
      {
        for (const std::size_t component : found->second)
        {
          std::byte* place = &array.bytes[tuple + component * sizeof(Value)];
          auto value = LoadValue<Value>(place);
          if constexpr (std::is_floating_point_v<Value>)
          {
            value = -value;
          }
          else if constexpr (std::is_signed_v<Value>)
          {
            value = static_cast<Value>(0 - static_cast<std::uint64_t>(+value));
          }
          std::memcpy(place, &value, sizeof value);
        }
      }
    });
}

class LineSource final : public FiberSource
{
public:
  LineSource(PolyData polyData, std::filesystem::path file, const Monitor& monitor)
    : data(std::move(polyData))
    , path(std::move(file))
    , lines(this->data.ends.TupleCount())
  {
    const FileWarnings warnings(this->path, monitor);
    const std::uint64_t others = this->data.vertices + this->data.polygons;
    if (this->lines == 0 && (others > 0 || !this->data.points.bytes.empty()))
    {
      throw FileError(this->path, "holds no fibers: none of its cells is a line");
    }
    this->header.pointArrays = this->Check(this->data.pointArrays, this->data.points.TupleCount());
    this->header.fiberArrays = this->Check(this->data.cellArrays, this->lines + others);
    this->footprint = FiberFootprint(this->header);
    this->CheckLines();
    if (others > 0)
    {
      warnings.Say("skipped the cells that are not lines (" + std::to_string(others) + ")");
    }
    warnings.List("skipped the arrays that do not hold numbers", this->data.skipped);
    this->MoveToRas(warnings);
  }

  const TractogramHeader& Header() const override { return this->header; }
  void Rewind() override { this->next = 0; }
  double Progress() const override
  {
    return this->lines == 0 ? 1
                            : static_cast<double>(this->next) / static_cast<double>(this->lines);
  }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->header);
    std::vector<Vector> exact;
    for (; this->next < this->lines && !batch.IsFull() &&
         this->footprint.Of(batch.FiberCount(), batch.points.size()) < BatchBytes;
         ++this->next)
    {
      for (auto index = this->Start(this->next), end = this->Start(this->next + 1); index < end;
           ++index)
      {
        const std::uint64_t point = this->PointAt(index);
        exact.push_back(this->Position(point));
        batch.points.push_back(As<float>(exact.back()));
        AppendTuples(this->data.pointArrays, point, batch.values.perPoint);
      }
      AppendTuples(this->data.cellArrays, this->data.vertices + this->next, batch.values.perFiber);
      batch.EndFiber();
    }
    if (FindNonFinite(batch.points) < batch.points.size())
    {
      this->Fail("a point has a coordinate that is not a finite float32");
    }
    batch.roundingError = RoundingError(exact, batch.points);
    return batch.FiberCount() > 0;
  }

private:
  static void AppendTuples(
    const std::vector<Array>& arrays, std::uint64_t tuple, std::vector<Bytes>& buffers)
  {
    for (std::size_t index = 0; index < arrays.size(); ++index)
    {
      const std::size_t size = arrays[index].layout.TupleSize();
      const auto values = std::span(arrays[index].bytes).subspan(tuple * size, size);
      buffers[index].insert(buffers[index].end(), values.begin(), values.end());
    }
  }

  std::uint64_t Start(std::uint64_t line) const
  {
    return line == 0 ? 0 : static_cast<std::uint64_t>(this->data.ends.At(line - 1));
  }
  std::uint64_t PointAt(std::uint64_t index) const
  {
    return static_cast<std::uint64_t>(this->data.connectivity.At(index));
  }
  Vector Position(std::uint64_t point) const
  {
    const Array& points = this->data.points;
    return { points.At(3 * point) * this->scale[0], points.At(3 * point + 1) * this->scale[1],
      points.At(3 * point + 2) * this->scale[2] };
  }

  std::vector<ArrayLayout> Check(const std::vector<Array>& arrays, std::uint64_t tuples) const
  {
    std::vector<ArrayLayout> layouts;
    UniqueNames names;
    for (const Array& array : arrays)
    {
      if (array.TupleCount() != tuples || array.bytes.size() % array.layout.TupleSize() != 0)
      {
        this->Fail("the array " + Quote(array.layout.name) + " has " +
          std::to_string(array.TupleCount()) + " tuples, not " + std::to_string(tuples));
      }
      layouts.push_back(array.layout);
      layouts.back().name = names.Take(array.layout.name.empty() ? "unnamed" : array.layout.name);
    }
    return layouts;
  }

  void CheckLines() const
  {
    const auto indices = static_cast<double>(this->data.connectivity.TupleCount());
    double start = 0;
    for (std::uint64_t line = 0; line < this->lines; ++line)
    {
      const double end = this->data.ends.At(line);
      if (!(end >= start && end <= indices &&
            end - start <= static_cast<double>(this->footprint.MostPointsInAFiber())))
      {
        this->Fail("line " + std::to_string(line) + " has an impossible number of points");
      }
      start = end;
    }
    const auto points = static_cast<double>(this->data.points.TupleCount());
    for (std::uint64_t index = 0; index < this->data.connectivity.TupleCount(); ++index)
    {
      if (const double point = this->data.connectivity.At(index); !(point >= 0 && point < points))
      {
        this->Fail("a line has a point that the file lacks");
      }
    }
    if (start != indices)
    {
      this->Fail("its lines do not use all the points that they list");
    }
  }

  /// Slicer turns the points and the vectors that it writes as LPS, but not the tensors. Those show
  /// it by lying across their fibers.
  bool AreTurnedAlready(const Array& tensors) const
  {
    constexpr std::uint64_t EnoughSegments = 100;
    const auto [xz, yz] = MixedComponents(tensors);
    double agreement = 0;
    double most = 0;
    std::uint64_t segments = 0;
    for (std::uint64_t line = 0; line < this->lines; ++line)
    {
      for (auto index = this->Start(line) + 1; index < this->Start(line + 1); ++index, ++segments)
      {
        const std::uint64_t point = this->PointAt(index);
        const Vector from = this->Position(this->PointAt(index - 1));
        const Vector to = this->Position(point);
        const std::uint64_t first = point * tensors.layout.components;
        const double term = (to[2] - from[2]) *
          (tensors.At(first + xz) * (to[0] - from[0]) + tensors.At(first + yz) * (to[1] - from[1]));
        agreement += std::isfinite(term) ? term : 0;
        most += std::isfinite(term) ? std::abs(term) : 0;
      }
    }
    return segments >= EnoughSegments && agreement > 0.8 * most;
  }

  void MoveToRas(const FileWarnings& warnings)
  {
    std::map<std::string, std::string>& texts = this->data.texts;
    const std::string space =
      texts.contains(SlicerSpaceName) ? texts[SlicerSpaceName] : texts["Space"];
    const bool isLps = Lowered(Trim(space)) == "lps";
    if (space.empty() && this->lines > 0)
    {
      warnings.Say("states no space, as SPACE=RAS or SPACE=LPS would; assuming RAS, which Slicer "
                   "and MRtrix use for fibers");
    }
    else if (!space.empty() && !isLps && Lowered(Trim(space)) != "ras")
    {
      throw FileError(this->path, "states the space " + Quote(space) + ", which is not RAS or LPS");
    }
    const double factor =
      LengthUnit::Named(texts["Unit"]).value_or(Millimeter).FactorTo(Millimeter);
    this->scale = { isLps ? -factor : factor, isLps ? -factor : factor, factor };
    if (!isLps)
    {
      return;
    }
    for (Array& array : this->data.pointArrays)
    {
      const bool isTensor =
        array.layout.components == 9 || (array.isDirected && array.layout.components == 6);
      if (isTensor && this->AreTurnedAlready(array))
      {
        warnings.Say("states LPS, but the tensors " + Quote(array.layout.name) +
          " follow its fibers only if they are in RAS already; kept them as they are");
      }
      else if (isTensor || array.isDirected)
      {
        TurnAround(array);
      }
    }
    for (Array& array : this->data.cellArrays)
    {
      if (array.isDirected)
      {
        TurnAround(array);
      }
    }
  }

  [[noreturn]] void Fail(const std::string& cause) const
  {
    throw FileError(this->path, "is damaged: " + cause);
  }

  PolyData data;
  std::filesystem::path path;
  std::uint64_t lines;
  TractogramHeader header;
  FiberFootprint footprint;
  Vector scale{};
  std::uint64_t next = 0;
};

}

double Array::At(std::uint64_t index) const
{
  return VisitScalarType(this->layout.type,
    [&]<typename Value>(Value)
    { return static_cast<double>(LoadValue<Value>(&this->bytes[index * sizeof(Value)])); });
}

bool Array::AppendWord(std::string_view word)
{
  return VisitScalarType(this->layout.type,
    [&]<typename Value>(Value)
    {
      // A number that is too small for a float is 0, and no error.
      using Parsed = std::conditional_t<std::is_floating_point_v<Value>, double, Value>;
      const std::optional<Parsed> value = ParseNumber<Parsed>(word);
      if (value)
      {
        AppendValue(this->bytes, static_cast<Value>(*value));
      }
      return value.has_value();
    });
}

void Array::SwapByteOrder()
{
  VisitScalarType(this->layout.type, [&](auto zero) { SwapBytes<sizeof zero>(this->bytes); });
}

bool PolyData::IsBundle() const
{
  return this->texts.contains(SlicerSpaceName) && this->vertices + this->polygons == 0;
}

std::unique_ptr<FiberSource> LinesOf(
  PolyData data, const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<LineSource>(std::move(data), path, monitor);
}

}
