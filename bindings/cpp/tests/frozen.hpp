// The macros of frozen.cpp. Each fails to compile unless a public name has exactly the signature that it is given.

#pragma once

#include <tuple>

#include "check.hpp"

template <class T>
T any();

template <class Class, class Signature>
using Member = Signature Class::*;

/// The arguments of a call. That of a member starts with its object.
template <class R, class... A>
std::tuple<A...> *arguments(R (*)(A...));
template <class R, class C, class... A>
std::tuple<C &, A...> *arguments(R (C::*)(A...));
template <class R, class C, class... A>
std::tuple<const C &, A...> *arguments(R (C::*)(A...) const);

template <class Pointer, class Call, size_t... I>
void takes(Pointer pointer, Call, std::index_sequence<I...>) {
  using All [[maybe_unused]] = std::remove_pointer_t<decltype(arguments(pointer))>;
  static_assert(std::is_invocable_v<Call, std::tuple_element_t<I, All>...>, "an argument has lost its default");
}

template <class... T>
std::vector<const void *> addresses(const T &...fields) {
  return {&fields...};
}

#define SAME(...) static_assert(std::is_same_v<__VA_ARGS__>)
#define CONSTRUCTOR(...) static_assert(std::is_constructible_v<__VA_ARGS__>)
#define CONVERTS(...) static_assert(std::is_convertible_v<__VA_ARGS__>)
#define UNARY(Result, op, A) SAME(decltype(op any<A>()), Result)
#define BINARY(Result, A, op, B) SAME(decltype(any<A>() op any<B>()), Result)

/// `needed` counts the arguments that have no default.
#define FUNCTION(name, needed, ...)                                                           \
  takes(static_cast<std::add_pointer_t<__VA_ARGS__>>(&spf::name),                             \
        [](auto &&...a) -> decltype(void(spf::name(any<decltype(a)>()...))) {}, std::make_index_sequence<needed>())
#define METHOD(Class, name, needed, ...)                                                      \
  takes(static_cast<Member<Class, __VA_ARGS__>>(&Class::name),                                \
        [](auto &&self, auto &&...a) -> decltype(void(self.name(any<decltype(a)>()...))) {},  \
        std::make_index_sequence<needed + 1>())

/// All fields of an aggregate, in the order that structured bindings rely on. The order is checked at run time.
#define FIELDS(Class, ...)                                                                    \
  do {                                                                                        \
    static_assert(std::is_aggregate_v<Class>);                                                \
    struct : Class {                                                                          \
      auto by_name() const { return addresses(__VA_ARGS__); }                                 \
    } value;                                                                                  \
    auto &[__VA_ARGS__] = static_cast<Class &>(value);                                        \
    CHECK(addresses(__VA_ARGS__) == value.by_name());                                         \
  } while (false)
