// Keeps the panel page up to date. It replaces only parts marked data-live, which hold nothing that
// takes focus, and only when they have changed, so typing, focus and selected text are left alone.

const SHORTEST_PAUSE_MS = 4000;
const address = document.querySelector("[data-progress]").dataset.progress;
const liveParts = (root) => new Map([...root.querySelectorAll("[data-live]")].map((part) => [part.dataset.live, part]));

async function refresh() {
  // A redirect leads to the sign-in page.
  const response = await fetch(address, { redirect: "error", signal: AbortSignal.timeout(30_000) });
  if (!response.ok) throw new Error(response.statusText);
  const fresh = liveParts(new DOMParser().parseFromString(await response.text(), "text/html"));
  const shown = liveParts(document);
  for (const [key, part] of shown) {
    const next = fresh.get(key);
    if (next && next.innerHTML !== part.innerHTML) part.replaceChildren(...next.childNodes);
  }
  const sameExperts = fresh.size === shown.size && [...fresh.keys()].every((key) => shown.has(key));
  document.getElementById("panel-changed").hidden = sameExperts;
}

async function keepFresh() {
  const start = performance.now();
  if (!document.hidden) {
    const failed = await refresh().then(() => false, () => true);
    document.getElementById("progress-stale").hidden = !failed;
  }
  // A large study is asked less often, so that watching it never keeps the server busy.
  setTimeout(keepFresh, Math.min(60_000, Math.max(SHORTEST_PAUSE_MS, 10 * (performance.now() - start))));
}

setTimeout(keepFresh, SHORTEST_PAUSE_MS);
