#include "Images/Core/Writers/FslGradients.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/CompanionFiles.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

/// Empty if there is no such file, or if it is far too large for a table.
std::string TextOfTable(const std::filesystem::path& path)
{
  constexpr std::uint64_t mostBytes = 1 << 24;
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
  {
    return {};
  }
  const InputFile file(path);
  std::string bytes(file.Size() > mostBytes ? 0 : file.Size(), ' ');
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  return DecodeText(bytes);
}

std::vector<std::string> WordsOfTable(const std::string& text)
{
  return Split(text, " \t\r\n,;");
}

/// Other programs write fewer digits.
bool AreAboutTheSame(const std::string& word, const std::string& other)
{
  const double number = ParseNumber<double>(other).value_or(NAN);
  return word == other ||
    std::abs(ParseNumber<double>(word).value_or(NAN) - number) <=
    1e-3 * std::max(std::abs(number), 1.0);
}

std::string TableOfRows(const std::vector<std::vector<double>>& rows)
{
  std::string text;
  for (const std::vector<double>& row : rows)
  {
    for (const double& number : row)
    {
      text += ExactText(number) + (&number == &row.back() ? "\n" : " ");
    }
  }
  return text;
}

}

void FslGradientFiles::StageGradients(const SavedScan& scan)
{
  // FSL's directions are along the voxel axes, with the first reversed if those are right-handed.
  std::array<Vector, 3> frame = NearestFrame(scan.grid);
  frame[0] = frame[0] * (scan.grid.Determinant() > 0 ? -1 : 1);
  std::vector<double> bValues;
  std::vector<std::vector<double>> directions(3);
  for (const Gradient& gradient : scan.gradients)
  {
    bValues.push_back(gradient.bValue);
    for (int axis = 0; axis < 3; ++axis)
    {
      directions[axis].push_back(Dot(gradient.direction, frame[axis]));
    }
  }
  this->Stage(".bval", TableOfRows({ bValues }));
  this->Stage(".bvec", TableOfRows(directions));
}

void FslGradientFiles::StageCopies(
  const ScanHeader& original, const SavedScan& scan, const Monitor& monitor)
{
  // The tables beside a file that has been replaced are those of the new one.
  if (!original.file || !IsUnchanged(*original.file))
  {
    return;
  }
  std::filesystem::path table = original.path;
  table.replace_extension(Lowered(table.extension().string()) == ".gz" ? "" : table.extension());
  const std::string bValues = TextOfTable(table.replace_extension(".bval"));
  const std::string directions = TextOfTable(table.replace_extension(".bvec"));
  if (bValues.empty() || directions.empty())
  {
    return;
  }
  const VoxelGrid grid = original.WorldGrid();
  const auto isParallel = [](const Vector& one, const Vector& other)
  { return Length(Unit(one) - Unit(other)) < 1e-4; };
  if (!std::ranges::equal(grid.steps, scan.grid.steps, isParallel))
  {
    monitor.Warn(scan.path.string() + ": has other axes than " + original.path.filename().string() +
      ", so " + table.filename().string() + " does not apply to it, and is not copied");
    return;
  }
  this->Stage(".bval", bValues);
  this->Stage(".bvec", directions);
}

void FslGradientFiles::Stage(const char* extension, const std::string& text)
{
  const std::filesystem::path path = this->stem + extension;
  if (std::error_code ignored; !std::filesystem::exists(path, ignored))
  {
    this->files.emplace_back(path).Append(std::as_bytes(std::span(text)));
  }
  else if (!std::ranges::equal(
             WordsOfTable(TextOfTable(path)), WordsOfTable(text), AreAboutTheSame))
  {
    throw FileError(path,
      "is in the way, and has other gradients than the scan. Remove it, or choose another name");
  }
}

void FslGradientFiles::Commit()
{
  std::ranges::for_each(this->files, &OutputFile::Commit);
}

}
