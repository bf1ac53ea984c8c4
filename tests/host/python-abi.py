# SPDX-License-Identifier: GPL-2.0-or-later
"""python-abi.py HEADER...: prints C that compiles only if the Python package agrees with them."""

import ctypes
import re
import sys
from pathlib import Path

import uss
from uss import _c

TYPES = {
    "void": None, "bool": ctypes.c_bool, "double": ctypes.c_double, "int": ctypes.c_int,
    "unsigned int": ctypes.c_uint, "size_t": ctypes.c_size_t, "uint16_t": ctypes.c_uint16,
    "uint64_t": ctypes.c_uint64, "char *": ctypes.c_char_p,
}


def translate(declaration):
    """The ctypes type of a result, or of an argument without its name."""
    text = " ".join(declaration.replace("const", "").replace("*", " * ").split())
    if text in TYPES:
        return TYPES[text]
    if re.fullmatch(r"enum \w+", text):
        return ctypes.c_int
    if match := re.fullmatch(r"struct (\w+) \*", text):
        return ctypes.POINTER(getattr(_c, match[1])) if hasattr(_c, match[1]) else ctypes.c_void_p
    assert text.endswith("*"), text
    return ctypes.POINTER(translate(text[:-1]))


def demand(expression, number):
    print(f'_Static_assert({expression} == {number}, "{expression} is {number} in Python");')


header = "".join(Path(path).read_text() for path in sys.argv[1:])
print("#include <uss.h>")
for name, item in vars(_c).items():
    if name.isupper() and isinstance(item, int):
        demand(f"USS_{name}", item)
    elif name.startswith("uss_"):
        demand(f"sizeof(struct {name})", ctypes.sizeof(item))
        for field, _ in item._fields_:
            demand(f"offsetof(struct {name}, {field})", getattr(item, field).offset)
            demand(f"sizeof(((struct {name} *)0)->{field})", getattr(item, field).size)
    elif hasattr(item, "argtypes"):
        result, arguments = re.search(rf"^(\w[\w *]*?)uss_{name}\(([^)]*)\);", header,
                                      re.MULTILINE).groups()
        wanted = [translate(re.sub(r"\w+$", "", argument))
                  for argument in arguments.split(",") if argument != "void"]
        demand(f"/* the types of uss_{name}() agree */ 1",
               int((translate(result), wanted) == (item.restype, list(item.argtypes))))
for prefix, members in ("FAULT", uss.Fault), ("EVENT", uss.EventKind):
    for member in members:
        demand(f"USS_{prefix}_{member.name}", member.value)
