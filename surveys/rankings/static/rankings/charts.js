// Draws each <figure class="chart"> from the spec inside it: at first, after a resize and after an htmx swap.

const bundle = document.querySelector("script[data-bundle]").dataset.bundle;
// The content security policy allows neither eval nor a style sheet made by a script.
const OPTIONS = { renderer: "svg", actions: false, ast: true, defaultStyle: false, tooltip: { disableDefaultStyle: true } };
const WIDEST = 920;
const drawings = new Map();

async function draw(plot) {
  const width = Math.min(plot.clientWidth, WIDEST);
  const before = drawings.get(plot);
  if (!width || before?.width === width) return;
  const drawing = { width };
  drawings.set(plot, drawing);
  const spec = JSON.parse(plot.parentElement.querySelector("script").textContent);
  spec.width = spec.params[0].value = width;
  spec.background = null;
  // One drawing at a time, so that the last width asked for is the one that stays.
  drawing.done = (async () => {
    await import(bundle);
    (await before?.done)?.finalize();
    return window.vegaEmbed(plot, spec, OPTIONS);
  })().catch((error) => {
    plot.textContent = plot.dataset.failed;
    reportError(error);
  });
}

const sizes = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => draw(target))));

function watch() {
  for (const [plot, drawing] of drawings) {
    if (plot.isConnected) continue;
    sizes.unobserve(plot);
    drawings.delete(plot);
    drawing.done.then((done) => done?.finalize());
  }
  for (const plot of document.querySelectorAll(".chart > .plot")) sizes.observe(plot);
}

watch();
document.addEventListener("htmx:afterSwap", watch);
