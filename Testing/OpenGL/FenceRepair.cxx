// Preloaded into every test that draws, to close a race in Mesa's llvmpipe.
//
// llvmpipe asks whether a fence has been signaled without taking its mutex. So it may free the
// fence while a rasterizing thread has yet to unlock it, and that thread then corrupts the heap.
// Drawing without those threads would avoid it too, but would hide the races of our own shaders.

#include <dlfcn.h>
#include <pthread.h>

#include <cstring>

namespace
{

bool IsInMesa(const void* code)
{
  Dl_info place{};
  return dladdr(code, &place) != 0 &&
    (std::strstr(place.dli_fname, "_dri.so") || std::strstr(place.dli_fname, "libgallium"));
}

}

/// For Mesa, it first waits until the mutex is unlocked.
extern "C" int pthread_mutex_destroy(pthread_mutex_t* mutex) noexcept
{
  static const auto destroy =
    reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_destroy"));
  if (pthread_mutex_trylock(mutex) == 0 ||
    (IsInMesa(__builtin_return_address(0)) && pthread_mutex_lock(mutex) == 0))
  {
    pthread_mutex_unlock(mutex);
  }
  return destroy(mutex);
}
