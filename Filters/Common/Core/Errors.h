#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace tomotract
{

/// Anything that the user can put right. The message is fit to show as it is.
class Error : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// A file that cannot be read or written. The message is "path: cause".
class FileError : public Error
{
public:
  FileError(const std::filesystem::path& path, const std::string& cause)
    : Error(path.string() + ": " + cause)
  {
  }
};

/// Thrown by a progress callback to stop the work that called it.
class Aborted : public std::exception
{
public:
  const char* what() const noexcept override { return "aborted"; }
};

}
