// Stands in for bcryptprimitives.dll, which Rust's standard library needs and Wine 8 lacks. Only ./cross uses it.
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T len) { return RtlGenRandom(bytes, (ULONG)len); }
