"""Lists the package's public names and signatures. Its output, run as a program, is the file surface.txt.

A line of that file is a promise. New lines may be added, and none may go or change.
"""

import enum
import inspect

import sparsefactor as spf
import sparsefactor.sympy

OPERATORS = "add sub mul truediv floordiv radd rsub rmul rtruediv rfloordiv pow neg pos bool len iter getitem call"
SPECIAL = {f"__{name}__" for name in [*OPERATORS.split(), "enter", "exit"]}


def signature(function):
    """Annotations are left out, since a type may be widened or renamed."""
    found = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in found.parameters.values()]
    return str(found.replace(parameters=parameters, return_annotation=found.empty))


def members(path, cls):
    yield from (f"{path} is a {base.__name__}" for base in cls.__mro__[1:] if issubclass(base, Exception))
    if issubclass(cls, enum.Enum):
        yield from (f"{path}.{member.name} = {member.value}" for member in cls)
        return
    own = {}
    for base in reversed(cls.__mro__):
        if base.__module__.startswith("sparsefactor"):
            own |= dict.fromkeys(inspect.get_annotations(base)) | {name: getattr(cls, name) for name in vars(base)}
    for name, member in own.items():
        if name in ("__new__", "__init__") and inspect.isfunction(member):
            yield path + "(" + signature(member).partition(", ")[2]
        elif name in SPECIAL or name[0] != "_":
            yield f"{path}.{name}{signature(member) if inspect.isfunction(member) and name[0] != '_' else ''}"


def surface():
    lines = {"__version__"} & set(vars(spf))
    for prefix, module in ("", spf), ("sympy.", sparsefactor.sympy):
        for name in module.__all__:
            value = getattr(module, name)
            lines |= (
                {prefix + name, *members(name, value)} if inspect.isclass(value) else {prefix + name + signature(value)}
            )
    return lines


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
