// sharp's twin of kernels/pipeline.imagen: pipeline.js JOB INPUT OUTPUT QUALITY MARK
// It prints the job's best time once sharp is warm.

const os = require("os");
const path = require("path");
const sharp = require("sharp");

sharp.cache(false);
sharp.concurrency(os.availableParallelism()); // with glibc, it would use one thread

const [job, input, output, quality, mark] = process.argv.slice(2);

const formats = {
  ".jpg": (s) => s.jpeg({ quality: Number(quality) }),
  ".png": (s) => s.png(),
  ".webp": (s) => s.webp(quality === "100" ? { lossless: true } : { quality: Number(quality) }),
  ".tif": (s) => s.tiff({ compression: "deflate" }),
};
const save = (s, file = output) => formats[path.extname(file)](s).toFile(file);
const fit = (s, size) => s.resize(size, size, { fit: "inside", withoutEnlargement: true });

// sharp negates last whatever the order of the calls, and the offset makes up for that.
const invertAndBrighten = (s) => s.negate().linear(1.2, -51);

const jobs = {
  convert: (s) => save(s),
  800: (s) => save(fit(s, 800)),
  1600: (s) => save(fit(s, 1600)),
  "grey-800": (s) => save(fit(s.greyscale(), 800)),
  "crop-800": (s) => save(fit(s.extract({ left: 800, top: 600, width: 3000, height: 2000 }), 800)),
  "crop-top": (s) => save(s.extract({ left: 1000, top: 100, width: 512, height: 512 })),
  "invert-flip-brighten-blur": (s) => save(invertAndBrighten(s).flop().blur(2)),
  "invert-brighten-blur": (s) => save(invertAndBrighten(s).blur(2)),
  async "crop-shrink-blur"(s) {
    const { width, height } = await s.metadata();
    const part = { left: 100, top: 100, width: width - 200, height: height - 200 };
    return save(s.extract(part).resize(Math.floor(part.width * 0.9)).blur(1));
  },
  watermark: (s) => save(s.composite([{ input: mark, left: 8500, top: 3200 }])),
  srcset: (s) =>
    Promise.all([save(fit(s.clone(), 1600)), ...[1200, 800, 400].map((size) => save(fit(s.clone(), size), `${output}.${size}.jpg`))]),
};

async function time() {
  const start = performance.now();
  await jobs[job](sharp(input));
  return performance.now() - start;
}

async function main() {
  let best = Infinity;
  for (let spent = await time(); best === Infinity || spent < 400; spent += best) best = Math.min(best, await time());
  process.stdout.write(`${best}ms`);
}

main();
