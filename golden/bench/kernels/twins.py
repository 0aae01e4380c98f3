"""The scripts' twins in NumPy: twins.py KERNEL WIDTH HEIGHT INPUT PASSES [OUTPUT]

The files hold bare RGB bytes.
"""
import sys

import numpy as np


def sepia(src, dst):
    r, g, b = (src[..., c].astype(np.int32) for c in range(3))
    for c, (wr, wg, wb) in enumerate([(393, 769, 189), (349, 686, 168), (272, 534, 131)]):
        dst[..., c] = np.minimum((wr * r + wg * g + wb * b) // 1000, 255)


def convolve(src, dst):
    height, width, _ = src.shape
    total = 12 * src[1:-1, 1:-1].astype(np.int16)
    for dy, dx in np.ndindex(3, 3):
        if (dy, dx) != (1, 1):
            total -= src[dy:height - 2 + dy, dx:width - 2 + dx]
    dst[1:-1, 1:-1] = np.clip(total // 4, 0, 255)


def mandelbrot(src, dst):
    """Works a row at a time, which stays in the cache, and drops points as they escape."""
    height, width, _ = src.shape
    scale = 3.2 / width
    for y in range(height):
        live = np.arange(width)
        cr, ci = live * scale - 2.2, y * scale - 1.2
        zr, zi, steps = np.zeros(width), np.zeros(width), np.zeros(width, np.uint8)
        for n in range(1, 33):
            steps[live] = n
            zr, zi = zr * zr - zi * zi + cr, 2.0 * zr * zi + ci
            stay = zr * zr + zi * zi <= 4.0
            live, cr, zr, zi = live[stay], cr[stay], zr[stay], zi[stay]
        dst[y] = 7 * steps[:, None]


def main(kernel, width, height, source, passes, output=None):
    src = np.fromfile(source, np.uint8).reshape(int(height), int(width), 3)
    dst = np.zeros_like(src)
    for _ in range(int(passes)):
        globals()[kernel](src, dst)
    if output:
        dst.tofile(output)


main(*sys.argv[1:])
