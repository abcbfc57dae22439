"""The exceptions. Each is an `Error`, and also the built-in exception that fits it, if one does."""


class Error(Exception):
    """The base of every failure of the package."""


class InvalidArgumentError(Error, ValueError):
    """Mixed rings, a composite modulus, an unknown method and the like."""


class WrongTypeError(Error, TypeError):
    """An argument has a type that the function does not take."""


class ParseError(Error, ValueError):
    """A text is not a value of the ring. `offset` is the index in the string at which that showed."""

    offset: int | None = None


class NotExactError(Error, ArithmeticError):
    """There is no such quotient, root or image."""


class DivisionByZeroError(NotExactError, ZeroDivisionError):
    """A divisor is 0."""


class NotApplicableError(Error):
    """The method that the context forces cannot do this input."""


class CancelledError(Error):
    """`Context.cancel` or the context's `poll` ended the call."""


class TimeLimitError(Error, TimeoutError):
    """The call reached the context's time limit."""


class MemoryLimitError(Error, MemoryError):
    """The call reached the context's memory limit, or the system's."""


class TooLargeError(Error, OverflowError):
    """The work is past a documented limit, which the message names."""


class UnsupportedError(Error, NotImplementedError):
    """The operation does not exist for this ring."""


class FormatError(Error, ValueError):
    """The bytes are not a serialized value, or are of a later version."""


class InternalError(Error):
    """A bug in the library."""


_BY_STATUS: dict[str, type[Error]] = {
    "type": WrongTypeError,
    "SPF_INVALID_ARGUMENT": InvalidArgumentError,
    "SPF_PARSE_ERROR": ParseError,
    "SPF_NOT_EXACT": NotExactError,
    "SPF_NOT_APPLICABLE": NotApplicableError,
    "SPF_CANCELLED": CancelledError,
    "SPF_TIME_LIMIT": TimeLimitError,
    "SPF_MEMORY_LIMIT": MemoryLimitError,
    "SPF_TOO_LARGE": TooLargeError,
    "SPF_UNSUPPORTED": UnsupportedError,
    "SPF_CALLBACK_FAILED": Error,
    "SPF_INTERNAL": InternalError,
}


def from_status(status: str, message: str, offset: int) -> Error:
    if status == "SPF_NOT_EXACT" and message.startswith("division by zero"):
        return DivisionByZeroError(message)
    error = _BY_STATUS[status](message)
    if isinstance(error, ParseError) and offset >= 0:
        error.offset = offset
    return error


def wrong_type(expected: str, found: object) -> WrongTypeError:
    return WrongTypeError(f"expected {expected}, found {type(found).__name__}")


def c_string(text: object, what: str) -> bytes:
    if not isinstance(text, str):
        raise wrong_type(f"a string as {what}", text)
    if "\0" in text:
        raise InvalidArgumentError(f"{what} holds a NUL character")
    return text.encode(errors="surrogatepass")
