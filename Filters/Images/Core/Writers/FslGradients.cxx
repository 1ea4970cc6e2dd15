#include "Images/Core/Writers/FslGradients.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

bool HoldsTheseNumbers(const std::filesystem::path& path, const std::vector<double>& numbers)
{
  constexpr std::size_t mostBytesEach = 256;
  const InputFile file(path);
  if (file.Size() > mostBytesEach * numbers.size())
  {
    return false;
  }
  std::string bytes(file.Size(), ' ');
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  // Other programs write fewer digits.
  return std::ranges::equal(Split(DecodeText(bytes), " \t\r\n,;"), numbers,
    [](const std::string& word, double number)
    {
      return std::abs(ParseNumber<double>(word).value_or(NAN) - number) <=
        1e-3 * std::max(std::abs(number), 1.0);
    });
}

}

FslGradientFiles::FslGradientFiles(const SavedScan& scan, const std::string& stem)
{
  // FSL's directions are along the voxel axes, with the first reversed if those are right-handed.
  std::array<Vector, 3> frame = NearestFrame(scan.grid);
  frame[0] = Scaled(frame[0], scan.grid.Determinant() > 0 ? -1 : 1);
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
  this->Stage(stem + ".bval", { bValues });
  this->Stage(stem + ".bvec", directions);
}

void FslGradientFiles::Stage(
  const std::filesystem::path& path, const std::vector<std::vector<double>>& rows)
{
  std::vector<double> numbers;
  Bytes text;
  for (const std::vector<double>& row : rows)
  {
    for (const double& number : row)
    {
      numbers.push_back(number);
      AppendText(text, ExactText(number) + (&number == &row.back() ? "\n" : " "));
    }
  }
  if (std::error_code ignored; !std::filesystem::exists(path, ignored))
  {
    this->files.emplace_back(path).Append(text);
  }
  else if (!HoldsTheseNumbers(path, numbers))
  {
    throw FileError(path,
      "is in the way, and has other gradients than the scan. Remove it, choose another name, or "
      "save the scan as .nrrd");
  }
}

void FslGradientFiles::Commit()
{
  std::ranges::for_each(this->files, &OutputFile::Commit);
}

}
