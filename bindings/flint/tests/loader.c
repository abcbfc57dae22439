// Loads programs that were built as shared libraries, as Python loads its extensions, and runs the `main` of each.
//
// Usage: loader local|global ROUNDS LIBRARY... With `global`, the last one is made global once all are loaded.

#include <assert.h>
#include <dlfcn.h>
#include <string.h>

int main(int count, char **arguments) {
  void *handles[8];
  assert(count <= 8);
  for (int i = 3; i < count; i++) assert((handles[i] = dlopen(arguments[i], RTLD_NOW | RTLD_LOCAL)));
  if (strcmp(arguments[1], "global") == 0) assert(dlopen(arguments[count - 1], RTLD_NOW | RTLD_GLOBAL));
  for (int i = 3; i < count; i++) {
    int (*run)(int, char **);
    *(void **)&run = dlsym(handles[i], "main");
    assert(run && run(2, arguments + 1) == 0);
  }
  return 0;
}
