#pragma once

#include "Common/Core/Io/Inflater.h"

#include <cstdint>
#include <fstream>
#include <streambuf>
#include <string>
#include <string_view>

namespace tomotract::scan
{

/// A file's bytes for GDCM, read only as far as it asks. Reading past the end throws, since GDCM
/// would abort or pad with zeros. It also inflates, since GDCM cannot seek in what it inflates.
class FileContent : public std::streambuf
{
public:
  explicit FileContent(const std::string& path);

  /// Drops what has been passed. The rest is the whole content from now on.
  void StartHere(bool isDeflated);

  /// Whether more was asked for than there is.
  bool HasEnded() const { return this->hasEnded; }

  /// All that lies before the present place.
  std::string_view Passed() const;

protected:
  int_type underflow() override;
  pos_type seekoff(
    off_type offset, std::ios_base::seekdir start, std::ios_base::openmode mode) override;
  pos_type seekpos(pos_type place, std::ios_base::openmode mode) override;

private:
  /// False at the end of the file, and where it cannot be inflated.
  bool Grow();
  std::size_t Inflate(char* target, std::size_t size);
  void MoveTo(std::size_t place);

  std::ifstream file;
  std::string bytes;
  bool hasEnded = false;
  std::optional<Inflater> inflater;
  std::string deflated;
  /// Of `deflated`.
  std::span<const std::byte> unused;
};

}
