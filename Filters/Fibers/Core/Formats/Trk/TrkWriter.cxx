#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/FiberSurvey.h"
#include "Fibers/Core/Formats/HeaderText.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Trk/TrkSpace.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <cmath>
#include <limits>

namespace tomotract
{
namespace
{

template <typename Value>
bool SurvivesAsFloat(Value value)
{
  if constexpr (std::is_floating_point_v<Value>)
  {
    return std::isnan(value) || static_cast<float>(value) == value;
  }
  else
  {
    const auto bits = static_cast<std::uint64_t>(+value);
    const std::uint64_t magnitude = value > 0 ? bits : 0 - bits;
    return 64 - std::countl_zero(magnitude) - std::countr_zero(magnitude) <=
      std::numeric_limits<float>::digits;
  }
}

/// Turns the arrays of one kind, per point or per fiber, into rows of float32.
class RowEncoder
{
public:
  RowEncoder(std::vector<ArrayLayout> allLayouts, std::vector<std::size_t> keptIndices)
    : layouts(std::move(allLayouts))
    , kept(std::move(keptIndices))
    , changed(this->layouts.size())
  {
  }

  void Append(const std::vector<Bytes>& buffers, std::size_t row, std::vector<float>& words)
  {
    for (const std::size_t index : this->kept)
    {
      const ArrayLayout& layout = this->layouts[index];
      const std::byte* tuple = buffers[index].data() + row * layout.TupleSize();
      VisitScalarType(layout.type,
        [&](auto zero)
        {
          for (std::size_t component = 0; component < layout.components; ++component)
          {
            const auto value = LoadValue<decltype(zero)>(tuple + component * sizeof zero);
            words.push_back(static_cast<float>(value));
            if (!SurvivesAsFloat(value))
            {
              this->changed[index] = true;
            }
          }
        });
    }
  }

  void WarnOfChanges(const FileWarnings& warnings) const
  {
    std::vector<std::string> names;
    for (const std::size_t index : this->kept)
    {
      if (this->changed[index])
      {
        names.push_back(this->layouts[index].name);
      }
    }
    warnings.List("a .trk holds only float32, which changed values of", names);
  }

private:
  std::vector<ArrayLayout> layouts;
  std::vector<std::size_t> kept;
  std::vector<bool> changed;
};

/// Turns batches into the records that follow the header.
struct RecordEncoder
{
  std::filesystem::path path;
  Affine worldToStored;
  RowEncoder pointRows;
  RowEncoder fiberRows;
  bool dropsEmptyFibers;

  void Encode(const FiberBatch& batch, std::vector<float>& words)
  {
    words.clear();
    for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
    {
      const std::uint32_t count = batch.offsets[fiber + 1] - batch.offsets[fiber];
      if (count == 0 && this->dropsEmptyFibers)
      {
        continue;
      }
      std::memcpy(&words.emplace_back(), &count, sizeof count);
      for (std::size_t point = batch.offsets[fiber]; point < batch.offsets[fiber + 1]; ++point)
      {
        for (const float coordinate : As<float>(this->worldToStored(batch.points[point])))
        {
          if (!std::isfinite(coordinate))
          {
            throw FileError(this->path, "cannot be written: a point is too far from the grid");
          }
          words.push_back(coordinate);
        }
        this->pointRows.Append(batch.values.perPoint, point, words);
      }
      this->fiberRows.Append(batch.values.perFiber, fiber, words);
    }
  }
};

void ChooseSpace(const std::optional<ReferenceSpace>& space, const FiberSurvey& survey,
  const FileWarnings& warnings, TrkHeader& stored)
{
  if (space && WriteTrkSpace(*space, stored))
  {
    return;
  }
  if (space)
  {
    warnings.Say(
      "the reference space is too large, flat or so oblique that readers of a .trk would "
      "disagree on its voxel order; wrote a 1 mm grid around the fibers instead");
  }
  WriteTrkSpace(survey.GridAround(warnings), stored);
}

void WarnOfDropped(const TractogramHeader& header, const FileWarnings& warnings)
{
  warnings.List("a .trk holds no groups; dropped", NamesOf(header.groups));
  WarnOfDroppedTrxFiles(header.properties, warnings);
}

}

void WriteTrk(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  ByteWriter output(path, Lowered(path.string()).ends_with(".gz"));
  const FiberSurvey survey = SurveyFibers(source, monitor);
  const TractogramHeader& header = source.Header();
  const FileWarnings warnings(path, monitor);
  WarnOfDropped(header, warnings);

  TrkHeader stored;
  ChooseSpace(header.space, survey, warnings, stored);
  // Inverting what a reader will see keeps the header's own rounding out of the positions.
  RecordEncoder encoder{ path, ReadTrkSpace(stored, path, monitor).storedToWorld.Inverse(),
    { header.pointArrays, stored.pointColumns.Add(header.pointArrays, "per-point", warnings) },
    { header.fiberArrays, stored.fiberColumns.Add(header.fiberArrays, "per-fiber", warnings) },
    stored.fiberColumns.count > 0 && survey.emptyFibers > 0 };

  std::uint64_t fibers = survey.fibers;
  if (encoder.dropsEmptyFibers)
  {
    fibers -= survey.emptyFibers;
    warnings.Say("dropped the empty fibers (" + std::to_string(survey.emptyFibers) +
      "), because nibabel cannot read a .trk that has both those and per-fiber arrays");
  }
  else
  {
    warnings.KeptEmptyFibers(survey.emptyFibers);
  }
  stored.fiberCount = std::in_range<std::int32_t>(fibers) ? static_cast<std::int32_t>(fibers) : 0;
  if (fibers == 0 && stored.pointColumns.count + stored.fiberColumns.count > 0)
  {
    warnings.Say("dropped the names of the arrays, because nibabel cannot read a .trk that has "
                 "those but no fibers");
    stored.pointColumns = {};
    stored.fiberColumns = {};
  }
  output.Append(std::as_bytes(std::span(&stored, 1)));

  std::vector<float> words;
  WriteSurveyedFibers(source, survey, path, monitor,
    [&](const FiberBatch& batch)
    {
      encoder.Encode(batch, words);
      output.Append(std::as_bytes(std::span(words)));
    });
  encoder.pointRows.WarnOfChanges(warnings);
  encoder.fiberRows.WarnOfChanges(warnings);
  output.Commit();
}

}
