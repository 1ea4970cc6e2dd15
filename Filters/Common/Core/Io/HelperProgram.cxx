#include "Common/Core/Io/HelperProgram.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <poll.h>
#include <spawn.h>
#include <sstream>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tomotract
{
namespace
{

/// That of the plugin, library or command which holds this code. dladdr would give the name that
/// it was loaded by, which may be a link, or relative to an earlier working folder.
std::filesystem::path OwnFolder()
{
  const auto code = reinterpret_cast<std::uintptr_t>(&OwnFolder);
  std::ifstream maps("/proc/self/maps");
  for (std::string line; std::getline(maps, line);)
  {
    std::istringstream words(line);
    words.imbue(std::locale::classic());
    std::uintptr_t first = 0;
    std::uintptr_t end = 0;
    char dash = 0;
    words >> std::hex >> first >> dash >> end;
    if (const std::size_t slash = line.find('/');
        first <= code && code < end && slash != std::string::npos)
    {
      return std::filesystem::path(line.substr(slash)).parent_path();
    }
  }
  return {};
}

/// It lies beside the plugin.
std::string FindHelperProgram(const std::string& name, const std::string& failure)
{
  static const std::filesystem::path folder = OwnFolder();
  for (const char* way : { ".", TOMOTRACT_PLUGIN_FROM_LIBRARY, TOMOTRACT_PLUGIN_FROM_COMMAND })
  {
    const std::filesystem::path program = (folder / way / name).lexically_normal();
    if (program.is_absolute() && ::access(program.c_str(), F_OK) == 0)
    {
      return program;
    }
  }
  throw Error(failure + ", because the program " + name +
    " is missing from the plugin's folder of the installation in " + folder.string());
}

/// Gives an error number. The program gets none of the host's signal settings, and a group of its
/// own, so that Ctrl+C is not taken for a damaged file.
int SpawnHelper(std::string program, int socket, pid_t& process)
{
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
  ::posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  ::posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);

  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  sigset_t signals;
  ::sigemptyset(&signals);
  ::posix_spawnattr_setsigmask(&attributes, &signals);
  ::sigfillset(&signals);
  ::posix_spawnattr_setsigdefault(&attributes, &signals);
  ::posix_spawnattr_setflags(
    &attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);

  char* const arguments[] = { program.data(), nullptr };
  const int error =
    ::posix_spawn(&process, program.c_str(), &actions, &attributes, arguments, environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  return error;
}

}

HelperProgram::~HelperProgram()
{
  this->Stop();
}

std::optional<Bytes> HelperProgram::Ask(
  std::span<const std::byte> request, std::uint64_t mostBytes, const Waiting& waiting)
{
  try
  {
    if (this->process < 0)
    {
      this->Start(waiting);
    }
    // So little fits the socket's buffer. If the program has ended, no answer will come.
    ::send(this->socket, request.data(), request.size(), MSG_NOSIGNAL);
    return this->ReceiveAnswer(mostBytes, waiting);
  }
  catch (...)
  {
    this->Stop();
    throw;
  }
}

void HelperProgram::Start(const Waiting& waiting)
{
  const std::string program = FindHelperProgram(this->name, this->failure);
  int ends[2] = { -1, -1 };
  int error = ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 ? 0 : errno;
  if (error == 0)
  {
    this->socket = ends[0];
    error = SpawnHelper(program, ends[1], this->process);
    ::close(ends[1]);
  }
  if (error != 0 || !this->ReceiveAnswer(0, waiting))
  {
    throw Error(this->failure + ", because " + program +
      " does not start: " + (error != 0 ? std::strerror(error) : "run it to see why"));
  }
}

void HelperProgram::Stop()
{
  if (this->process > 0)
  {
    ::kill(this->process, SIGKILL);
    while (::waitpid(this->process, nullptr, 0) < 0 && errno == EINTR)
    {
    }
  }
  if (this->socket >= 0)
  {
    ::close(this->socket);
  }
  this->process = -1;
  this->socket = -1;
}

std::optional<Bytes> HelperProgram::ReceiveAnswer(std::uint64_t mostBytes, const Waiting& waiting)
{
  std::uint64_t size = 0;
  const bool hasSize = this->Receive(std::as_writable_bytes(std::span(&size, 1)), waiting);
  if (hasSize && size == NoAnswer)
  {
    return std::nullopt;
  }
  if (hasSize && size <= mostBytes)
  {
    if (Bytes answer(size); this->Receive(answer, waiting))
    {
      return answer;
    }
  }
  this->Stop();
  return std::nullopt;
}

bool HelperProgram::Receive(std::span<std::byte> target, const Waiting& waiting) const
{
  constexpr int waitMs = 100;
  while (!target.empty())
  {
    pollfd readable{ this->socket, POLLIN, 0 };
    if (::poll(&readable, 1, waitMs) <= 0)
    {
      waiting();
      continue;
    }
    const ssize_t count = ::recv(this->socket, target.data(), target.size(), 0);
    if (count == 0 || (count < 0 && errno != EINTR))
    {
      return false;
    }
    target = target.subspan(std::max<ssize_t>(count, 0));
  }
  return true;
}

}
