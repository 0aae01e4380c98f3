// Makes one of the pipeline suite's pictures: inputs.js NAME OUTPUT PHOTO...
// A name is a picture, a dot, and a way to store it.

const sharp = require("sharp");

const [name, output, ...photos] = process.argv.slice(2);

// A photo is repeated in mirrors where it is too small, since enlarging would leave it no detail.
async function photo(file, width, height) {
  const own = await sharp(file).metadata();
  const kept = { left: 0, top: 0, width: Math.min(width, own.width), height: Math.min(height, own.height) };
  return sharp(file).extract(kept).extend({ right: width - kept.width, bottom: height - kept.height, extendWith: "mirror" });
}

const svg = (width, height, body) => Buffer.from(`<svg width="${width}" height="${height}">${body}</svg>`);

let seed = 1;
const roll = (n) => (seed = (seed * 48271) % 2147483647) % n;
const repeat = (n, part, gap = "") => Array.from({ length: n }, (_, i) => part(i)).join(gap);
const words = (n) => repeat(n, () => repeat(2 + roll(7), () => "eeettaaooiinnsshrdlcumwfgypb"[roll(28)]), " ");
const lines = (count, length, x, y, size, style) =>
  repeat(count, (i) => `<text x="${x}" y="${y + 1.5 * size * i}" font-size="${size}" ${style}>${words(length)}</text>`);

const pictures = {
  "12mp": () => photo(photos[0], 4032, 3024),
  "16mp": () => photo(photos.at(-1), 4608, 3456),
  "48mp": () => photo(photos.at(-1), 12000, 4000),
  "96mp": () => photo(photos.at(-1), 12000, 8000),
  // Only its size matters, and blocks are quick to compress.
  gigapixel: () => sharp(photos[0]).resize(40000, 25000, { fit: "fill", kernel: "nearest" }),
  text: () => sharp(svg(2480, 3508, lines(52, 17, 200, 240, 40, 'font-family="serif"'))).flatten({ background: "white" }),
  mark: () => sharp(svg(3000, 500, `<text y="380" font-size="400" font-family="sans-serif" fill="white" opacity="0.6">© ${words(2)}</text>`)),
  async screenshot() {
    const page = `<rect width="2880" height="1800" fill="#f6f7f9"/><rect width="2880" height="110" fill="#24406b"/>
      <rect y="110" width="520" height="1690" fill="#dfe4ec"/>${lines(36, 3, 40, 190, 28, 'font-family="sans-serif" fill="#1a4fa0"')}
      ${lines(40, 12, 580, 190, 26, 'font-family="monospace" fill="#222"')}`;
    const inset = await sharp(photos[0]).resize(900, 675).png().toBuffer();
    return sharp(svg(2880, 1800, page)).composite([{ input: inset, left: 1920, top: 170 }]).removeAlpha();
  },
  async alpha() {
    const fade = `<radialGradient id="a"><stop offset="0.7"/><stop offset="1" stop-opacity="0"/></radialGradient>
      <rect width="3000" height="2000" fill="url(#a)"/>`;
    return (await photo(photos[0], 3000, 2000)).composite([{ input: svg(3000, 2000, fade), blend: "dest-in" }]);
  },
};

const storages = {
  jpg: (s) => s.jpeg({ quality: 90, optimiseCoding: false }),
  "progressive.jpg": (s) => s.jpeg({ quality: 90, progressive: true }),
  png: (s) => s.png({ adaptiveFiltering: true }),
  "quick.png": (s) => s.png({ compressionLevel: 1 }),
  webp: (s) => s.webp({ quality: 85 }),
  "lossless.webp": (s) => s.webp({ lossless: true }),
  gif: (s) => s.gif({ effort: 1 }),
  tif: (s) => s.tiff({ compression: "none" }),
  "lzw.tif": (s) => s.tiff({ compression: "lzw" }),
  "deflate.tif": (s) => s.tiff({ compression: "deflate" }),
  "tiled.tif": (s) => s.tiff({ compression: "jpeg", tile: true }),
  "big.tif": (s) => s.tiff({ compression: "deflate", bigtiff: true }),
};

const [, picture, storage] = name.match(/^([^.]+)\.(.+)$/);
Promise.resolve(pictures[picture]()).then((s) => storages[storage](s).toFile(output));
