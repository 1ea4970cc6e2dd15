#include "Testing/GpuKit/Isolation.h"

#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace tomotract::kit
{
namespace
{

[[noreturn]] void RunAndTell(int channel, const std::function<std::string()>& work)
{
  Outcome outcome;
  try
  {
    outcome = { true, work() };
  }
  catch (const std::exception& error)
  {
    outcome.text = error.what();
  }
  ::dprintf(channel, "%s", outcome.text.c_str());
  ::_exit(outcome.succeeded ? 0 : 1);
}

}

Outcome RunIsolated(unsigned mostSeconds, const std::function<std::string()>& work)
{
  std::array<int, 2> ends{};
  const pid_t child = ::pipe(ends.data()) == 0 ? ::fork() : -1;
  if (child < 0)
  {
    throw std::system_error(errno, std::generic_category(), "No process can be started");
  }
  if (child == 0)
  {
    ::alarm(mostSeconds);
    RunAndTell(ends[1], work);
  }
  ::close(ends[1]);
  std::string text;
  std::array<char, 4096> part{};
  for (ssize_t count = 0; (count = ::read(ends[0], part.data(), part.size())) > 0;)
  {
    text.append(part.data(), count);
  }
  ::close(ends[0]);
  int status = 0;
  ::waitpid(child, &status, 0);
  if (WIFSIGNALED(status))
  {
    text = WTERMSIG(status) == SIGALRM ? "It took too long." : ::strsignal(WTERMSIG(status));
  }
  return { status == 0, text };
}

}
