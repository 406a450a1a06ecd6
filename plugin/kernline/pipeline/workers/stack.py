"""Room for Python's frames.

CPython keeps them in blocks of 16 kB, and maps and unmaps one whenever calls cross a block's edge: 1,700 times in a
run on one drawing, mostly in nested imports. A frame of just over 128 kB gets a block of twice that, and all calls
below it fit into the other half.
"""

from collections.abc import Callable
from typing import TypeVar

_Function = TypeVar("_Function", bound=Callable[..., object])


def roomy(function: _Function) -> _Function:
    function.__code__ = function.__code__.replace(co_stacksize=1 << 14)
    return function
