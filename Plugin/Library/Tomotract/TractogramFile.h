#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace tomotract
{

/// Reads a .tck, .tck.gz, .trk, .trk.gz, .trx, .fbl or .tt.gz one fiber at a time, so it may be
/// larger than memory. A .vtk or a .vtp is held whole.
/// Bad input throws a std::runtime_error whose message names the file and the cause.
class TractogramFile
{
public:
  /// `warn` hears of what is odd in the file but can be read.
  explicit TractogramFile(
    const std::filesystem::path& path, std::function<void(const std::string&)> warn = nullptr);
  TractogramFile(TractogramFile&&) noexcept;
  TractogramFile& operator=(TractogramFile&&) noexcept;
  ~TractogramFile();

  /// Replaces `points` with those of the next fiber, in RAS millimeters, or returns false at the
  /// end. A fiber may have one point or none.
  bool ReadFiber(std::vector<std::array<float, 3>>& points);

private:
  struct State;
  std::unique_ptr<State> state;
};

}
