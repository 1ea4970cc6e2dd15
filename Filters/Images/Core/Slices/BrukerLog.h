#pragma once

#include "Images/Core/Slices/PageScan.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{

/// The log that Bruker's SkyScan scanners and NRecon leave beside their pictures.
class BrukerLog
{
public:
  /// Nothing for a file that is no such log, or cannot be read.
  static std::optional<BrukerLog> Read(const std::filesystem::path& path);

  /// Those among `files`. One that is named after its slices comes before one that also has them.
  static std::vector<BrukerLog> Among(const Paths& files);

  const std::filesystem::path& Path() const { return this->text.File().path; }

  /// The reconstructed slices among `files`, in their order. It may have gaps.
  Paths SlicesAmong(const Paths& files) const;

  /// Whether `file` is named as one of the X-ray pictures that the scanner took.
  bool NamesProjection(const std::filesystem::path& file) const;

  /// Whether it is about slices of this kind and shape, whatever their names.
  bool Fits(SliceKind kind, const PageShape& shape) const;

  /// Sets the spacing and the unit for slices whose numbers rise by `step`. Warns if `stack` is
  /// short of some, unless it is empty. Throws FileError.
  void Describe(const Paths& stack, std::int64_t step, const PageShape& shape, PageLayout& layout,
    const Monitor& monitor);

  [[noreturn]] void FailForLackOfSlices() const;

private:
  explicit BrukerLog(TextHeader header)
    : text(std::move(header))
  {
  }

  std::optional<std::int64_t> Count(const std::string& key) const;
  SliceKind StatedKind() const;
  /// 0 if the log does not tell.
  std::int64_t SliceCount() const;

  TextHeader text;
};

inline bool IsBrukerLog(const std::filesystem::path& path)
{
  return BrukerLog::Read(path).has_value();
}

}
