#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>

namespace tomotract
{

/// A new folder that is removed with its content. Its name has a space and an accent, so that
/// every test meets such a path.
class TemporaryFolder
{
public:
  TemporaryFolder()
  {
    std::string name = (std::filesystem::temp_directory_path() / "tomotract é-XXXXXX").string();
    if (::mkdtemp(name.data()) == nullptr)
    {
      throw std::runtime_error("cannot create " + name);
    }
    this->path = name;
  }
  ~TemporaryFolder()
  {
    std::error_code ignored;
    std::filesystem::remove_all(this->path, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& Path() const { return this->path; }
  std::filesystem::path operator/(const std::string& name) const { return this->path / name; }

  /// Creates or replaces a file, with the folders that lead to it, and returns its path.
  std::filesystem::path Write(const std::string& name, const std::string& content) const
  {
    std::filesystem::path file = this->path / name;
    std::filesystem::create_directories(file.parent_path());
    // Some file systems flush a file that is truncated and rewritten, which is slow.
    std::filesystem::remove(file);
    std::ofstream(file, std::ios::binary) << content;
    return file;
  }

  std::string Read(const std::string& name) const
  {
    std::ostringstream content;
    content << std::ifstream(this->path / name, std::ios::binary).rdbuf();
    return content.str();
  }

  std::ptrdiff_t EntryCount() const
  {
    return std::distance(std::filesystem::directory_iterator(this->path), {});
  }

private:
  std::filesystem::path path;
};

}
