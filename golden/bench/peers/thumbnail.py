"""Pillow's twin of examples/thumbnail.imagen: thumbnail.py INPUT OUTPUT SIZE"""

import sys

from PIL import Image, ImageOps

source, target, size = sys.argv[1], sys.argv[2], int(sys.argv[3])
photo = Image.open(source)
# Shrinking before turning lets Pillow decode at a reduced size.
photo.thumbnail((size, size), Image.LANCZOS)
ImageOps.exif_transpose(photo).save(target, quality=85)
