#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Fibers/Core/Formats/Vtk/PolyData.h"

namespace tomotract::vtkfile
{

/// The words and the arrays of a legacy .vtk, from start to end. Every failure throws FileError.
class LegacyInput
{
public:
  explicit LegacyInput(const std::filesystem::path& path);

  /// The rest of the line, as bytes.
  std::string Line();
  /// Empty at the end of the file.
  std::string Word();
  /// Takes the next word if it is `keyword` in any letter case.
  bool Accept(std::string_view keyword);
  std::uint64_t Count();

  /// These read what follows the line at hand, as text or as big-endian bytes.
  void ReadNumbers(std::uint64_t tuples, Array& array);
  void ReadBits(std::uint64_t tuples, Array& array);
  std::vector<std::string> ReadStrings(std::uint64_t count);

  [[noreturn]] void Fail(const std::string& cause) const;

  bool isBinary = false;

private:
  static constexpr int End = -1;

  int Peek();
  std::uint64_t Place() const { return this->windowStart + this->cursor; }
  void MoveTo(std::uint64_t place);
  /// Throws unless the file has `count` times `size` more bytes.
  void Require(std::uint64_t count, std::uint64_t size) const;
  void Take(std::uint64_t count, std::uint64_t size, Bytes& target);

  InputFile file;
  Bytes window;
  std::uint64_t windowStart = 0;
  std::size_t cursor = 0;
};

/// Undoes the %20 and the like by which a name or a string is made one word.
std::string Unescaped(std::string_view word);

}
