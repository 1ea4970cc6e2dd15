#include "Images/Core/Dicom/Stacking/DicomValueMap.h"

#include "Common/Core/Io/ByteOrder.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

bool IsSignedType(ScalarType type)
{
  return VisitScalarType(type, []<typename Value>(Value) { return std::is_signed_v<Value>; });
}

void ReadModalityTable(const DicomFile& file, std::size_t frame, DicomValueMap& map)
{
  const std::vector<double> descriptor = file.Numbers(TableDescriptor, { 0, 0, 0 }, frame);
  // Whether these are signed does not follow the type that they are stored with.
  const auto word = [&](int index)
  { return static_cast<std::uint16_t>(std::llround(std::clamp(descriptor[index], -1e9, 1e9))); };
  const std::size_t count = word(0) == 0 ? 65536 : word(0);
  map.firstInTable = IsSignedType(map.storedType) ? static_cast<std::int16_t>(word(1)) : word(1);

  const auto bytes = std::as_bytes(std::span(file.Text(TableData, frame)));
  const bool hasBytes = word(2) <= 8 && bytes.size() == count + count % 2;
  if (!hasBytes && bytes.size() != 2 * count)
  {
    file.Fail("is damaged: its modality table should have " + std::to_string(count) +
      " entries, but has " + std::to_string(bytes.size()) + " bytes");
  }
  std::vector<std::uint16_t> entries(count);
  for (std::size_t index = 0; index < count; ++index)
  {
    entries[index] =
      hasBytes ? ValueAt<std::uint8_t>(bytes, index) : ValueAt<std::uint16_t>(bytes, 2 * index);
  }
  map.table = std::make_shared<const std::vector<std::uint16_t>>(std::move(entries));
}

bool FitsInt16(const DicomValueMap& map)
{
  const double count = std::exp2(map.bits);
  const double least = (IsSignedType(map.storedType) ? -count / 2 : 0) + map.rescale.intercept;
  return !map.table && map.rescale.slope == 1 && least == std::round(least) && least >= INT16_MIN &&
    least + count - 1 <= INT16_MAX;
}

}

DicomValueMap DicomValueMap::Of(const DicomFile& file, const DicomLayout& layout, std::size_t frame)
{
  DicomValueMap map{ layout.type, layout.bits };
  if (file.Has(TableDescriptor, frame) && SizeOf(layout.type) <= 2)
  {
    ReadModalityTable(file, frame, map);
    return map;
  }
  const double slope = file.Numbers(RescaleSlope, file.Numbers(DoseScale, { 1 }), frame).front();
  map.rescale = { slope == 0 ? 1 : slope, file.Numbers(RescaleIntercept, { 0 }, frame).front() };
  return map;
}

ScalarType DicomValueMap::ResultType() const
{
  if (this->table)
  {
    return ScalarType::UInt16;
  }
  return this->rescale == Rescale{} ? this->storedType
    : FitsInt16(*this)              ? ScalarType::Int16
                                    : RealTypeFor(this->storedType);
}

void DicomValueMap::Apply(
  std::span<const std::byte> stored, std::span<std::byte> target, ScalarType type) const
{
  if (!this->table)
  {
    ConvertValues(stored, this->storedType, this->rescale, target, type);
    return;
  }
  std::vector<std::int32_t> values(stored.size() / SizeOf(this->storedType));
  ConvertValues(
    stored, this->storedType, {}, std::as_writable_bytes(std::span(values)), ScalarType::Int32);
  const std::vector<std::uint16_t>& entries = *this->table;
  for (std::int32_t& value : values)
  {
    value =
      entries[std::clamp<std::int64_t>(value - this->firstInTable, 0, std::ssize(entries) - 1)];
  }
  ConvertValues(std::as_bytes(std::span(values)), ScalarType::Int32, {}, target, type);
}

ScalarType CommonTypeOf(const std::vector<const DicomValueMap*>& maps)
{
  const ScalarType first = maps.front()->ResultType();
  bool areAlike = true;
  bool fitInt16 = true;
  bool fitFloat = true;
  for (const DicomValueMap* map : maps)
  {
    areAlike = areAlike && map->ResultType() == first;
    fitInt16 = fitInt16 && FitsInt16(*map);
    fitFloat = fitFloat && RealTypeFor(map->storedType) == ScalarType::Float32;
  }
  return areAlike ? first
    : fitInt16    ? ScalarType::Int16
    : fitFloat    ? ScalarType::Float32
                  : ScalarType::Float64;
}

}
