"""Writes frames by libzstd to a folder, and prints a list of them with what libzstd makes of each.

Usage: zstd_frames.py valid|damaged FOLDER. An entry has a `file`, the `length` of its content, and that content's
`sha256`, which is null if libzstd refuses the frame.
"""

import hashlib
import json
import pathlib
import random
import sys

import numpy as np
import pyarrow as pa
import zstandard

MIB = 2**20
rng = np.random.default_rng(1)


def contents(size):
    """Buffers such as Arrow has, each of `size` bytes."""
    words = [rng.bytes(n).hex().encode() for n in rng.integers(1, 9, 500)]
    kinds = {
        "text": b" ".join(words[k % 500] for k in rng.zipf(1.3, size // 3 + 1)),
        "offsets": rng.integers(0, 30, size).cumsum().astype("<i4").tobytes(),
        "prices": rng.normal(100, 20, size).round(2).tobytes(),
        "codes": rng.geometric(0.4, size).astype("u1").tobytes(),
        "bitmap": np.packbits(rng.random(size * 8) > 0.01).tobytes(),
        "noise": rng.bytes(size),
        "zeros": bytes(size),
    }
    return {kind: content[:size] for kind, content in kinds.items()}


def compress(content, level, **options):
    parameters = zstandard.ZstdCompressionParameters.from_level(level, source_size=len(content), **options)
    return zstandard.ZstdCompressor(compression_params=parameters).compress(content)


def in_small_blocks(content, level, step):
    """Blocks that are flushed early have no content size before them, and reuse one another's tables."""
    stream = zstandard.ZstdCompressor(level=level).compressobj()
    blocks = [
        stream.compress(content[at : at + step]) + stream.flush(zstandard.COMPRESSOBJ_FLUSH_BLOCK)
        for at in range(0, len(content), step)
    ]
    return b"".join(blocks) + stream.flush()


def valid():
    for size in (700, 280_001):
        for kind, content in contents(size).items():
            for level in (-50, -5, -1, *range(1, 23)):
                yield f"{kind}-{size}-level{level}", compress(content, level, write_checksum=level % 2), content
            yield f"{kind}-{size}-window1k", compress(content, 3, window_log=10, write_content_size=0), content
            yield f"{kind}-{size}-flushed", in_small_blocks(content, 7, 333), content
    for size in range(100):
        content = rng.bytes(size)
        yield f"checksum-{size}", compress(content, 3, write_checksum=1), content

    # Matches from all distances up to 150 MiB, of which the engines keep the last 8 to 16.
    start = rng.bytes(MIB) + contents(MIB)["text"]
    pieces = [start]
    for _ in range(2300):
        at = rng.integers(len(start) - 9000)
        pieces += [start[at : at + rng.integers(9000)], bytes(64000)]
    content = b"".join(pieces) + start
    for log in (23, 27, 31):
        frame = compress(content, 3, window_log=log, enable_ldm=1, write_checksum=1, write_content_size=log == 27)
        yield f"long-window{log}", frame, content


def damaged():
    random.seed(1)
    for kind, content in contents(3000).items():
        frames = [compress(content, 1), compress(content, 19), in_small_blocks(content, 7, 500)]
        for number, frame in enumerate(frames):
            for bit in random.sample(range(len(frame) * 8), min(len(frame) * 8, 400)):
                flipped = bytearray(frame)
                flipped[bit // 8] ^= 1 << bit % 8
                yield f"{kind}-{number}-bit{bit}", bytes(flipped), content


def digest(frame, length):
    """By the call that Arrow C++ makes for a buffer."""
    try:
        return hashlib.sha256(pa.Codec("zstd").decompress(frame, length)).hexdigest()
    except OSError:
        return None


entries = []
for name, frame, content in {"valid": valid, "damaged": damaged}[sys.argv[1]]():
    (pathlib.Path(sys.argv[2]) / name).write_bytes(frame)
    entries.append({"file": name, "length": len(content), "sha256": digest(frame, len(content))})
print(json.dumps(entries))
