"""Prints numpy's shortest text of seeded floats and of every half, and what C's strtof reads near their ties."""

import ctypes
import ctypes.util
import decimal
import json
import sys

import numpy as np

strtof = ctypes.CDLL(ctypes.util.find_library("c")).strtof
strtof.restype = ctypes.c_float
strtof.argtypes = [ctypes.c_char_p, ctypes.c_void_p]
decimal.getcontext().prec = 200

# At a power of two, the gap below is half the gap above.
powers = [(exponent << 23) + step for exponent in range(1, 255) for step in (-1, 0, 1)]
drawn = np.random.default_rng(19).integers(0, 0x7F7FFFFF, 100_000)
singles = np.array([*range(100), *powers, *drawn], np.uint32).view(np.float32)
halves = np.arange(0x7C00, dtype=np.uint16).view(np.float16)


def around_tie(value):
    tie = (decimal.Decimal(float(value)) + decimal.Decimal(float(np.nextafter(value, np.float32("inf"))))) / 2
    return [str(tie.next_minus()), str(tie), str(tie.next_plus()), repr(float(tie))]


numerals = [numeral for value in singles[:5000] for numeral in around_tie(value)]
json.dump(
    {
        "float32": [{"value": float(value), "text": str(value)} for value in singles],
        "float16": [{"value": float(value), "text": str(value)} for value in halves],
        "parsed": [{"text": numeral, "value": strtof(numeral.encode(), None)} for numeral in numerals],
    },
    sys.stdout,
)
