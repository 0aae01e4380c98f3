"""Pillow's twin of examples/thumbnail.imagen: thumbnail.py SIZE INPUT OUTPUT [INPUT OUTPUT]..."""

import sys

from PIL import Image, ImageOps

size, sources, targets = int(sys.argv[1]), sys.argv[2::2], sys.argv[3::2]


def shrink(source, target):
    photo = Image.open(source)
    # Shrinking before turning lets Pillow decode at a reduced size.
    photo.thumbnail((size, size), Image.LANCZOS)
    ImageOps.exif_transpose(photo).save(target, quality=85)


if len(sources) == 1:
    shrink(sources[0], targets[0])
else:
    import multiprocessing

    with multiprocessing.get_context("fork").Pool() as pool:
        pool.starmap(shrink, zip(sources, targets), chunksize=1)
