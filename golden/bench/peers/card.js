// sharp's twin of examples/card.imagen, as a server: card.js PORT PROCESSES

const cluster = require("node:cluster");
const crypto = require("node:crypto");
const http = require("node:http");
const sharp = require("sharp");

const [port, processes] = process.argv.slice(2).map(Number);
const lineHeight = 89;

const escape = (text) => text.replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`);

// SVG does not wrap text. Counting letters spares this side the measuring.
const wrap = (title) => title.match(/\S.{0,23}(?=\s|$)/g) ?? [];

function card(title, site) {
  const lines = wrap(title);
  const text = lines.map((line, i) => `<text x="80" y="${172 + i * lineHeight}">${escape(line)}</text>`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630">
    <linearGradient id="sky" gradientUnits="userSpaceOnUse" x1="0" y1="0" x2="1173" y2="677">
      <stop stop-color="#141e46"/><stop offset="1" stop-color="#7b2d8e"/>
    </linearGradient>
    <rect width="1200" height="630" fill="url(#sky)"/>
    <circle cx="1130" cy="90" r="310" fill="#ff8a5c" fill-opacity="0.2"/>
    <circle cx="1170" cy="540" r="210" fill="#5cc8ff" fill-opacity="0.169"/>
    <g font-family="Go" font-weight="bold" font-size="76" fill="white">${text.join("")}</g>
    <rect x="80" y="${135 + lines.length * lineHeight}" width="140" height="10" rx="5" fill="#ffb454"/>
    <text x="80" y="546" font-family="Go Mono" font-size="38" fill="white" fill-opacity="0.8">${escape(site)}</text>
  </svg>`;
}

async function reply(request, response) {
  const url = new URL(request.url, "http://localhost");
  if (url.pathname === "/healthz") return response.end("ok\n");
  const svg = card(url.searchParams.get("title") ?? "", url.searchParams.get("site") ?? "imagen2go");
  const png = await sharp(Buffer.from(svg)).removeAlpha().png().toBuffer();
  const tag = crypto.createHash("sha256").update(png).digest("base64url");
  response.writeHead(200, { "Content-Type": "image/png", ETag: `"${tag}"` }).end(png);
}

if (cluster.isPrimary && processes > 1) {
  for (let i = 0; i < processes; i++) cluster.fork();
} else {
  sharp.cache(false); // no card is asked for twice
  http.createServer(reply).listen(port, "127.0.0.1");
}
