#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/Trx/TrxArray.h"

#include <algorithm>

namespace tomotract
{
namespace
{

bool AreHalves(std::span<const std::byte> floats)
{
  for (std::size_t start = 0; start < floats.size(); start += sizeof(float))
  {
    const auto bits = LoadValue<std::uint32_t>(&floats[start]);
    if (std::bit_cast<std::uint32_t>(FloatFromHalf(HalfFromFloat(std::bit_cast<float>(bits)))) !=
      bits)
    {
      return false;
    }
  }
  return true;
}

}

bool IsTrxNote(std::string_view key)
{
  return key == TrxJsonNote || key == TrxHalfNote || key == TrxBitNote ||
    key.starts_with(TrxFileNote);
}

bool IsTrxJsonName(std::string_view name)
{
  constexpr std::size_t LongestName = 255;
  const std::string path = '/' + Lowered(name);
  return path.ends_with(".json") && !path.ends_with("/header.json") && name.size() <= LongestName &&
    path.find("/.") == std::string::npos && path.find("//") == std::string::npos &&
    path.find_first_of("\\:") == std::string::npos && std::ranges::none_of(name, IsControl);
}

std::map<std::string, std::string> TrxJsonFiles(const Properties& properties)
{
  std::map<std::string, std::string> files;
  for (const auto& [key, value] : properties)
  {
    if (key.starts_with(TrxFileNote))
    {
      const std::string name = DecodeText(key.substr(std::string_view(TrxFileNote).size()));
      if (IsTrxJsonName(name))
      {
        files.emplace(name, value);
      }
    }
  }
  return files;
}

void WarnOfDroppedTrxFiles(const Properties& properties, const FileWarnings& warnings)
{
  std::vector<std::string> names;
  for (const auto& file : TrxJsonFiles(properties))
  {
    names.push_back(file.first);
  }
  warnings.List("only a .trx or a .fbl holds further files; dropped", names);
}

NarrowTrxTypes::NarrowTrxTypes(const TractogramHeader& tractogram)
  : header(tractogram)
{
  for (const auto& [key, array] : this->header.properties)
  {
    if (key == TrxHalfNote || key == TrxBitNote)
    {
      this->types[array] = key == TrxHalfNote ? TrxType::Half : TrxType::Bit;
    }
  }
  FiberBatch none;
  none.Reset(this->header);
  this->Check(none);
  for (const FiberGroup& group : this->header.groups)
  {
    for (const auto& [layout, bytes] : group.values)
    {
      this->Check("dpg/" + group.name + '/' + layout.name, layout.type, bytes);
    }
  }
}

void NarrowTrxTypes::Check(const FiberBatch& batch)
{
  this->Check("positions", ScalarType::Float32, std::as_bytes(std::span(batch.points)));
  for (std::size_t index = 0; index < this->header.fiberArrays.size(); ++index)
  {
    const ArrayLayout& layout = this->header.fiberArrays[index];
    this->Check("dps/" + layout.name, layout.type, batch.values.perFiber[index]);
  }
  for (std::size_t index = 0; index < this->header.pointArrays.size(); ++index)
  {
    const ArrayLayout& layout = this->header.pointArrays[index];
    this->Check("dpv/" + layout.name, layout.type, batch.values.perPoint[index]);
  }
}

void NarrowTrxTypes::Check(
  const std::string& array, ScalarType held, std::span<const std::byte> values)
{
  const auto isBit = [](std::byte value) { return value <= std::byte{ 1 }; };
  const TrxType type = this->Of(array);
  if ((type == TrxType::Half && (held != ScalarType::Float32 || !AreHalves(values))) ||
    (type == TrxType::Bit && (held != ScalarType::UInt8 || !std::ranges::all_of(values, isBit))))
  {
    this->types.erase(array);
  }
}

TrxType NarrowTrxTypes::Of(const std::string& array) const
{
  const auto found = this->types.find(array);
  return found == this->types.end() ? TrxType::AsHeld : found->second;
}

}
