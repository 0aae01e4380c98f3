// Resizes an animation with sharp: animation.js INPUT OUTPUT WIDTH QUALITY RUNS
// It prints the least time of the runs.

const sharp = require("sharp");

const [input, output] = process.argv.slice(2);
const [width, quality, runs] = process.argv.slice(4).map(Number);

async function main() {
  sharp.cache(false);
  let least = Infinity;
  for (let i = 0; i < runs; i++) {
    const start = performance.now();
    const resized = sharp(input, { animated: true }).resize(width);
    await (output.endsWith(".webp") ? resized.webp({ quality }) : resized).toFile(output);
    least = Math.min(least, performance.now() - start);
  }
  process.stdout.write(`${least}ms`);
}

main();
