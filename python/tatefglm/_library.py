"""libtatefglm through ctypes: where it is, its signatures, and who frees what."""
from __future__ import annotations

import ctypes
import os
import time
import weakref
from ctypes import POINTER, c_char_p, c_int, c_long, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any, Callable, Iterable

from ._errors import BadInput, error_for

SONAME = "libtatefglm.so.0"
INTEGRAL, MINIMAL = 1, 2


class RawError(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 512)]


class RawProgress(ctypes.Structure):
    _fields_ = [("stage", c_char_p), ("strategy", c_char_p), ("done", c_long), ("total", c_long)]


CALLBACK = ctypes.CFUNCTYPE(c_int, POINTER(RawProgress), c_void_p)
_ERROR = POINTER(RawError)

# The result, then the arguments.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "problem_read_in": (c_void_p, c_char_p, c_size_t, c_char_p, c_char_p, _ERROR),
    "options_new": (c_void_p,),
    "options_set": (c_int, c_void_p, c_char_p, c_char_p, _ERROR),
    "options_set_callback": (None, c_void_p, c_void_p, c_void_p),
    "deadline": (c_int, c_void_p, c_void_p),
    "solve": (c_void_p, c_void_p, c_void_p, _ERROR),
    "basis": (c_void_p, c_void_p, c_void_p, c_uint, _ERROR),
    "reduce": (c_void_p, c_void_p, POINTER(c_char_p), c_size_t, c_void_p, _ERROR),
    "points": (c_void_p, c_void_p, c_void_p, _ERROR),
    "multiplication_matrices": (c_void_p, c_void_p, c_void_p, _ERROR),
    "contains": (c_int, POINTER(c_int), POINTER(c_int), c_void_p, c_char_p, c_void_p, c_uint,
                 _ERROR),
    "verify": (c_int, c_void_p, c_void_p, c_void_p, _ERROR),
    "thread_cleanup": (None,),
    **{f"{kind}_text": (c_void_p, c_void_p, c_char_p, _ERROR)
       for kind in ("result", "forms", "locus", "matrices")},
    **{f"{kind}_free": (None, c_void_p)
       for kind in ("problem", "options", "result", "forms", "locus", "matrices", "string")},
}


def _load() -> dict[str, Any]:
    # A wheel has the library here, and every other installation has a link to it.
    beside = Path(__file__).with_name(SONAME)
    path = os.environ.get("TATEFGLM_LIBRARY") or (str(beside) if beside.exists() else SONAME)
    # A global FLINT, as SageMath's is, would take the calls meant for the library's own, whose
    # structures differ. Without one, deep binding does only harm: GMP and libstdc++ would bypass a
    # preloaded malloc, and crash the modules that come to share them.
    mode = os.RTLD_DEEPBIND if hasattr(ctypes.CDLL(None), "flint_malloc") else os.RTLD_LOCAL
    try:
        library = ctypes.CDLL(path, mode)
        functions = {name: getattr(library, f"tatefglm_{name}") for name in _SIGNATURES}
    except OSError as cause:
        raise ImportError(f"cannot load libtatefglm: {cause}; install tatebench and FLINT, or set "
                          f"TATEFGLM_LIBRARY to the path of {SONAME}") from None
    except AttributeError as cause:
        raise ImportError(f"this libtatefglm is older than the module: {cause}") from None
    for name, (result, *arguments) in _SIGNATURES.items():
        functions[name].restype, functions[name].argtypes = result, arguments
    return functions


_functions = _load()


def version() -> str:
    return _functions["version"]().decode()


def c_string(text: str) -> bytes:
    if "\0" in text:
        raise BadInput(f"{text[:40]!r} has a null character")
    return text.encode(errors="replace")


class Held:
    """An object of the library that outlives its session."""

    def __init__(self, kind: str, pointer: int) -> None:
        self.pointer = pointer
        # At exit, an abandoned thread may still be reading it.
        weakref.finalize(self, _functions[f"{kind}_free"], pointer).atexit = False


def thread_cleanup() -> None:
    _functions["thread_cleanup"]()


class Session:
    """The library's objects for one call. Leaving it frees them all."""

    def __init__(self) -> None:
        self._made: list[tuple[str, int]] = []
        self._hook: object = None  # the library does not keep its callback alive, or the data

    def __enter__(self) -> Session:
        return self

    def __exit__(self, *exception: object) -> None:
        for kind, pointer in reversed(self._made):
            _functions[f"{kind}_free"](pointer)

    def call(self, name: str, *arguments: Any) -> Any:
        error = RawError()
        result = _functions[name](*arguments, error)
        if error.status:
            raise error_for(error.status, error.message.decode(errors="replace"))
        return result

    def make(self, kind: str, name: str, *arguments: Any) -> int:
        pointer = self.call(name, *arguments)
        self._made.append((kind, pointer))
        return pointer

    def problem(self, text: bytes, field: str | None, variables: str | None) -> int:
        names = [None if name is None else c_string(name) for name in (field, variables)]
        return self.make("problem", "problem_read_in", text, len(text), *names)

    def options(self, settings: Iterable[tuple[str, str]]) -> int:
        options = _functions["options_new"]()
        self._made.append(("options", options))
        for key, value in settings:
            self.call("options_set", options, c_string(key), c_string(value))
        return options

    def stop_when(self, options: int, should_stop: Callable[[RawProgress], bool]) -> None:
        self._hook = CALLBACK(lambda progress, _: should_stop(progress.contents))
        _functions["options_set_callback"](options, self._hook, None)

    def stop_after(self, options: int, seconds: float) -> None:
        """This runs no Python code meanwhile."""
        self._hook = ctypes.pointer(ctypes.c_double(time.clock_gettime(time.CLOCK_MONOTONIC) +
                                                    seconds))
        _functions["options_set_callback"](options, _functions["deadline"], self._hook)

    def text(self, kind: str, pointer: int, form: str) -> str:
        string = self.make("string", f"{kind}_text", pointer, c_string(form))
        return ctypes.string_at(string).decode()
