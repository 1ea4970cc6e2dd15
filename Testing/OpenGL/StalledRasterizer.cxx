// Once preloaded, holds up llvmpipe's threads while they signal a fence, as a busy machine rarely
// does. That makes the race of FenceRepair.cxx a matter of a few frames.

#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <string_view>

namespace
{

std::atomic<int> stalls = 0;

}

extern "C" int CountStalls()
{
  return stalls;
}

extern "C" int pthread_cond_broadcast(pthread_cond_t* condition) noexcept
{
  static const auto broadcast =
    reinterpret_cast<int (*)(pthread_cond_t*)>(dlsym(RTLD_NEXT, "pthread_cond_broadcast"));
  std::array<char, 16> name{};
  pthread_getname_np(pthread_self(), name.data(), name.size());
  if (std::string_view(name.data()).starts_with("llvmpipe-"))
  {
    ++stalls;
    usleep(1000);
  }
  return broadcast(condition);
}
