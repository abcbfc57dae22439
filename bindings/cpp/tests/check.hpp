// A small test runner. TEST defines and registers a test, and a failed CHECK ends it.

#pragma once

#include <sparsefactor.hpp>

#include <iostream>
#include <sstream>

inline std::vector<std::pair<const char *, void (*)()>> tests;

#define TEST(name)                                                \
  static void name();                                             \
  static const auto name##_entry = tests.emplace_back(#name, name); \
  static void name()

#define CHECK(...) ((__VA_ARGS__) ? void() : fail(__LINE__, #__VA_ARGS__))
#define CHECK_FAILS(expected, ...) CHECK(thrown<spf::Error>([&] { (void)(__VA_ARGS__); }).status() == (expected))

[[noreturn]] inline void fail(int line, const char *text) {
  throw std::logic_error("line " + std::to_string(line) + ": " + text);
}

template <class Exception>
Exception thrown(const std::function<void()> &body) {
  try {
    body();
  } catch (const Exception &exception) {
    return exception;
  }
  throw std::logic_error("nothing was thrown");
}

template <class T>
std::string printed(const T &value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

inline int run_tests() {
  size_t failed = 0;
  for (const auto &[name, test] : tests) {
    try {
      test();
    } catch (const std::exception &error) {
      std::cout << name << ": " << error.what() << '\n';
      failed++;
    }
  }
  std::cout << failed << " of " << tests.size() << " tests failed\n";
  return failed != 0;
}
