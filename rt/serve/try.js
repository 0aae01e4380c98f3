"use strict";
const [address, summary, picture, text] = ["address", "status", "picture", "text"].map(id => document.getElementById(id));
const fields = [...document.querySelectorAll("textarea")];
let request, timer;

// The address is relative, so that the page works under CGI and behind a prefix.
function scriptURL() {
  const url = new URL("./", location.href);
  for (const { name, value, dataset } of fields) {
    if (value !== dataset.initial) url.searchParams.set(name, value);
  }
  return url;
}

function show(failed, status, content) {
  const isPicture = content instanceof Blob;
  document.body.classList.toggle("failed", failed);
  summary.textContent = status;
  picture.hidden = !isPicture;
  text.hidden = isPicture;
  text.textContent = isPicture ? "" : content;
  if (isPicture) {
    URL.revokeObjectURL(picture.src);
    picture.src = URL.createObjectURL(content);
  }
}

async function refresh() {
  request?.abort();
  const { signal } = request = new AbortController();
  const url = scriptURL();
  address.href = address.textContent = url.href;
  history.replaceState(null, "", location.pathname + url.search);
  summary.textContent = "running";
  try {
    const start = performance.now();
    const reply = await fetch(url, { signal });
    const type = (reply.headers.get("Content-Type") ?? "").split(";")[0];
    const content = await (/^image\/|\/pdf$/.test(type) ? reply.blob() : reply.text());
    const status = `${reply.status} · ${type} · ${Math.round(performance.now() - start)} ms`;
    if (!signal.aborted) show(!reply.ok, status, content || "The script gave no output.");
  } catch {
    if (!signal.aborted) show(true, "no reply", "The server cannot be reached.");
  }
}

picture.onerror = () => show(false, summary.textContent, "This browser cannot show that format. The link above downloads it.");
for (const field of fields) {
  field.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, 150);
  };
  field.onkeydown = event => {
    if (event.key === "Enter" && field.dataset.type !== "string") event.preventDefault();
  };
}
refresh();
