#pragma once

#include "Fibers/Core/Formats/FileWarnings.h"
#include "Fibers/Core/Formats/HeaderText.h"

#include <map>

/// What a .trx holds beyond a TractogramHeader. It travels as properties whose keys start with
/// "trx:", and so passes through the pipeline and through a .fbl.
namespace tomotract
{

/// Its value is a key of header.json whose own value is JSON other than a string.
constexpr const char* TrxJsonNote = "trx:json";
/// Their values name arrays of that type, as "dpv/fa" does.
constexpr const char* TrxHalfNote = "trx:float16";
constexpr const char* TrxBitNote = "trx:bit";
/// The key goes on with the name of a further .json file, and its value is that file's text.
constexpr const char* TrxFileNote = "trx:file:";

bool IsTrxNote(std::string_view key);

/// True for a further .json file whose name is safe to unpack.
bool IsTrxJsonName(std::string_view name);

/// The text of each, by its name.
std::map<std::string, std::string> TrxJsonFiles(const Properties& properties);

void WarnOfDroppedTrxFiles(const Properties& properties, const FileWarnings& warnings);

enum class TrxType
{
  AsHeld,
  Half,
  Bit,
};

/// The arrays that were float16 or bit, and whose values still fit that type.
class NarrowTrxTypes
{
public:
  /// Keeps a reference to `header`.
  explicit NarrowTrxTypes(const TractogramHeader& header);

  /// It must see all batches before it is asked.
  void Check(const FiberBatch& batch);
  TrxType Of(const std::string& array) const;

private:
  void Check(const std::string& array, ScalarType held, std::span<const std::byte> values);

  const TractogramHeader& header;
  std::map<std::string, TrxType> types;
};

}
