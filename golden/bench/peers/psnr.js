// Prints the peak signal-to-noise ratio of two pictures of any format, on white: psnr.js A B

const sharp = require("sharp");

const read = (file) => sharp(file).flatten({ background: "white" }).toColourspace("srgb").raw().toBuffer({ resolveWithObject: true });
const size = ({ info }) => `${info.width} by ${info.height}`;

Promise.all(process.argv.slice(2).map(read)).then(([a, b]) => {
  if (size(a) !== size(b)) throw new Error(`the results differ in size: ${size(a)} and ${size(b)}`);
  let sum = 0;
  for (let i = 0; i < a.data.length; i++) sum += (a.data[i] - b.data[i]) ** 2;
  process.stdout.write(String(10 * Math.log10((255 ** 2 * a.data.length) / sum)));
});
