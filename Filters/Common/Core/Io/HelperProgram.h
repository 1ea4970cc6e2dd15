#pragma once

#include "Common/Core/ArrayLayout.h"

#include <functional>
#include <optional>
#include <span>

#include <sys/types.h>

namespace tomotract
{

/// A program beside the plugin that runs a library which may abort on a damaged file. It starts
/// with the first request, and answers all of them unless a file ends it.
///
/// All goes over its standard input. An answer is its size in 64 bits and then its bytes, and the
/// program starts with an empty one.
class HelperProgram
{
public:
  /// Called several times a second while the program works. It may throw.
  using Waiting = std::function<void()>;

  /// In place of a size, for a file that cannot be read. The program may also just end.
  static constexpr std::uint64_t NoAnswer = UINT64_MAX;

  /// `whatFails` begins the message if it does not start.
  HelperProgram(std::string programName, std::string whatFails)
    : name(std::move(programName))
    , failure(std::move(whatFails))
  {
  }
  ~HelperProgram();
  HelperProgram(const HelperProgram&) = delete;
  HelperProgram& operator=(const HelperProgram&) = delete;

  /// Empty if there is no answer, or one of more than `mostBytes`. Throws Error if the program does
  /// not start.
  std::optional<Bytes> Ask(
    std::span<const std::byte> request, std::uint64_t mostBytes, const Waiting& waiting);

private:
  void Start(const Waiting& waiting);
  void Stop();
  std::optional<Bytes> ReceiveAnswer(std::uint64_t mostBytes, const Waiting& waiting);
  /// False if the program has ended.
  bool Receive(std::span<std::byte> target, const Waiting& waiting) const;

  std::string name;
  std::string failure;
  pid_t process = -1;
  int socket = -1;
};

}
