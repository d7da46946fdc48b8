"""Reading what Linux has in memory, without ever waiting for the disk."""

import ctypes
import os
import sys

_RWF_NOWAIT = 8


def read_if_cached(descriptor: int, buffer: bytearray, position: int) -> int:
    """The number of bytes read. It is 0 if they are not in memory, and on any error."""
    if not hasattr(os, "RWF_NOWAIT"):
        return _read_through_libc(descriptor, buffer, position)
    try:
        return os.preadv(descriptor, [buffer], position, os.RWF_NOWAIT)
    except OSError:
        return 0


class _IoVector(ctypes.Structure):
    _fields_ = (("address", ctypes.c_void_p), ("length", ctypes.c_size_t))


# A Python that was built against an old C library, as conda-forge's is, lacks the flag. The
# library that it runs with usually has the call.
_preadv2 = getattr(ctypes.CDLL(None), "preadv64v2", None) if sys.platform == "linux" else None
if _preadv2:
    _preadv2.restype = ctypes.c_ssize_t


def _read_through_libc(descriptor: int, buffer: bytearray, position: int) -> int:
    if not (_preadv2 and buffer):
        return 0
    start = ctypes.c_char.from_buffer(buffer)
    vector = _IoVector(ctypes.addressof(start), len(buffer))
    count: int = _preadv2(
        descriptor, ctypes.byref(vector), 1, ctypes.c_int64(position), _RWF_NOWAIT
    )
    return max(count, 0)
