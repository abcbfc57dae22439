// Finds the library whose functions a preload library stands in for: the one that the caller would have reached.
//
// RTLD_NEXT is not enough. Python loads each extension in a scope of its own, wheels rename the libraries that they
// bring, and so a process can hold several copies of one host, of different versions.

#ifndef SPARSEFACTOR_PRELOAD_HOST_HPP
#define SPARSEFACTOR_PRELOAD_HOST_HPP

#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <string>
#include <vector>

#include "interrupts.hpp"

namespace spf::preload {

/// One copy of the host. It is never unloaded.
struct Library {
  void *handle = nullptr;
  /// Whether it is in the scope of the executable.
  bool is_global = false;
  /// The addresses of the preload library. A host that is linked into the executable has it among its libraries.
  uintptr_t our_begin = 0, our_end = 0;

  /// A function of the host or of a library that the host needs; null if there is none but ours.
  template <class Function = void>
  Function *function(const char *name) const {
    void *address = handle ? dlsym(handle, name) : nullptr;
    if (!address) dlerror();
    const bool is_ours = our_begin <= uintptr_t(address) && uintptr_t(address) < our_end;
    return is_ours ? nullptr : reinterpret_cast<Function *>(address);
  }

  /// Likewise a variable. An executable that uses one holds the live copy of it.
  template <class T>
  T *variable(const char *name) const {
    T *own = function<T>(name);
    return own && is_global ? static_cast<T *>(dlsym(RTLD_DEFAULT, name)) : own;
  }
};

namespace detail {

/// The executable or a shared library, as it lies in memory.
struct Object {
  std::string path;
  uintptr_t base = 0, begin = UINTPTR_MAX, end = 0;
  const ElfW(Dyn) *dynamic = nullptr;

  bool holds(const void *address) const { return begin <= uintptr_t(address) && uintptr_t(address) < end; }

  /// A handle, which keeps the object loaded.
  void *pin() const { return dlopen(path.empty() ? nullptr : path.c_str(), RTLD_LAZY | RTLD_NOLOAD); }

  uintptr_t entry(long tag) const {
    for (auto *d = dynamic; d && d->d_tag != DT_NULL; d++) {
      if (d->d_tag == tag) return d->d_un.d_val;
    }
    return 0;
  }

  /// Whether the loader has bound any reference of this object to `other`.
  bool is_bound_to(const Object &other) const {
    auto scan = [&](uintptr_t table, size_t bytes, size_t step) {
      // Some loaders relocate the addresses in the dynamic section, and some do not.
      if (table < base) table += base;
      for (size_t at = 0; at < bytes; at += step) {
        auto *slot = reinterpret_cast<void *const *>(base + reinterpret_cast<const ElfW(Rel) *>(table + at)->r_offset);
        if (holds(slot) && other.holds(*slot)) return true;
      }
      return false;
    };
    size_t step = entry(DT_PLTREL) == DT_REL ? sizeof(ElfW(Rel)) : sizeof(ElfW(Rela));
    return scan(entry(DT_JMPREL), entry(DT_PLTRELSZ), step) ||
           scan(entry(DT_RELA), entry(DT_RELASZ), sizeof(ElfW(Rela)));
  }
};

/// Every object, in the order of loading.
inline std::vector<Object> loaded_objects() {
  std::vector<Object> objects;
  auto add = [](dl_phdr_info *info, size_t, void *list) {
    Object object{info->dlpi_name ? info->dlpi_name : "", info->dlpi_addr};
    for (auto *segment = info->dlpi_phdr; segment != info->dlpi_phdr + info->dlpi_phnum; segment++) {
      uintptr_t start = object.base + segment->p_vaddr;
      if (segment->p_type == PT_DYNAMIC) object.dynamic = reinterpret_cast<const ElfW(Dyn) *>(start);
      if (segment->p_type != PT_LOAD) continue;
      object.begin = std::min(object.begin, start);
      object.end = std::max<uintptr_t>(object.end, start + segment->p_memsz);
    }
    static_cast<std::vector<Object> *>(list)->push_back(object);
    return 0;
  };
  dl_iterate_phdr(add, &objects);
  return objects;
}

inline const Object *holder(const std::vector<Object> &objects, const void *address) {
  auto found = std::find_if(objects.begin(), objects.end(), [&](const Object &o) { return o.holds(address); });
  return found == objects.end() ? nullptr : &*found;
}

/// The copy of the host that serves `caller`, which is null for code that was made at run time.
inline Library find_library(const std::vector<Object> &objects, const Object *caller, const char *anchor) {
  auto seen_from = [&](const Object &object) -> const Object * {
    void *handle = object.pin();
    if (!handle) return nullptr;
    const Object *found = holder(objects, dlsym(handle, anchor));
    dlclose(handle);
    return found;
  };
  const Object *global = holder(objects, dlsym(RTLD_DEFAULT, anchor));
  const Object *own = caller ? seen_from(*caller) : nullptr;
  // The global copy hides the caller's own, unless it became global only after the caller was bound.
  const Object *host = own && (!global || own == global || !caller->is_bound_to(*global)) ? own : global;
  // After a tail call, the return address may lie in an object that knows nothing of the host.
  for (auto object = objects.begin(); !host && object != objects.end(); ++object) host = seen_from(*object);
  const Object *ours = holder(objects, reinterpret_cast<const void *>(&find_library));
  Library library{host ? host->pin() : nullptr, host && host == global, ours->begin, ours->end};
  dlerror();
  return library;
}

template <class Host>
struct Served {
  uintptr_t begin, end;
  Host host;
  const Served *next;

  static inline std::atomic<const Served *> all{nullptr};

  [[gnu::noinline]] static const Served *add(const void *caller) noexcept {
    std::vector<Object> objects = loaded_objects();
    const Object *object = holder(objects, caller);
    // The caller stays loaded, so that no other object takes its addresses.
    if (object) object->pin();
    auto *served = new Served{object ? object->begin : uintptr_t(caller), object ? object->end : uintptr_t(caller) + 1,
                              Host(find_library(objects, object, Host::anchor)), all.load()};
    while (!all.compare_exchange_weak(served->next, served)) {
    }
    return served;
  }
};

}  // namespace detail

/// The host that serves `caller`, which is `__builtin_return_address(0)` of the exported function.
///
/// `Host` is a table of the host's functions, made once for each calling object by `Host(const Library &)`.
/// `Host::anchor` names a function that every version of the host defines and that the preload library does NOT.
/// After the first call from an object, this takes no lock and costs a few comparisons.
template <class Host>
const Host &host_for(const void *caller) {
  using Served = detail::Served<Host>;
  for (const Served *served = Served::all.load(std::memory_order_acquire); served; served = served->next) {
    if (served->begin <= uintptr_t(caller) && uintptr_t(caller) < served->end) return served->host;
  }
  detail::Hold hold;
  const Served *served = Served::add(caller);
  hold.release();
  return served->host;
}

}  // namespace spf::preload

#endif  // SPARSEFACTOR_PRELOAD_HOST_HPP
