// sharp's twin of examples/thumbnail.imagen: thumbnail.js SIZE INPUT OUTPUT [INPUT OUTPUT]...

const sharp = require("sharp");

const size = Number(process.argv[2]);
const paths = process.argv.slice(3);

// Node's thread pool runs several at once, and a failure ends the process.
for (let i = 0; i < paths.length; i += 2) {
  sharp(paths[i])
    .autoOrient()
    .resize(size, size, { fit: "inside", withoutEnlargement: true })
    .jpeg({ quality: 85, optimiseCoding: false })
    .toFile(paths[i + 1]);
}
