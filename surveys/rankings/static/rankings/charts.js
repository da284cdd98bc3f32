// Draws each <figure class="chart"> from the spec inside it: at first, after a resize or an htmx swap, and for print.

const bundleAddress = document.querySelector("script[data-bundle]").dataset.bundle;
// The content security policy allows neither eval nor a style sheet made by a script.
const OPTIONS = { renderer: "svg", actions: false, ast: true, defaultStyle: false, tooltip: { disableDefaultStyle: true } };
const PAPER_WIDTH = 680;
const drawings = new Map();
let bundle;
let printing = false;

const specOf = (figure) => JSON.parse(figure.querySelector("script").textContent);

async function embed(plot, width, earlier) {
  const spec = specOf(plot.parentElement);
  spec.width = spec.params[0].value = width;
  spec.background = null;
  await (bundle ??= import(bundleAddress));
  // One drawing at a time, so that the last width asked for is the one that stays.
  (await earlier)?.finalize();
  const drawing = await window.vegaEmbed(plot, spec, OPTIONS);
  plot.querySelector("svg").setAttribute("aria-hidden", "true"); // the plot itself has the text alternative
  return drawing;
}

function draw(plot) {
  const width = printing ? PAPER_WIDTH : plot.clientWidth;
  const earlier = drawings.get(plot);
  if (!width || earlier?.width === width) return;
  const done = embed(plot, width, earlier?.done).catch((error) => {
    plot.textContent = plot.dataset.failed;
    reportError(error);
  });
  drawings.set(plot, { width, done });
}

// A what-if, an estimate or a comparison is in no stored result, so its file is drawn here.
async function save(figure, kind) {
  const text = figure.querySelector("h3").textContent;
  const title = { text, subtitle: figure.querySelector("figcaption p").textContent.split(/(?<=\.) /) };
  await (bundle ??= import(bundleAddress));
  const spec = { ...specOf(figure), title, background: "white", padding: 14 };
  const drawing = await window.vegaEmbed(document.createElement("div"), spec, OPTIONS);
  const href = await drawing.view.toImageURL(kind, kind === "png" ? 2 : 1);
  drawing.finalize();
  const download = `${text.toLowerCase().replaceAll(" ", "-")}.${kind}`;
  Object.assign(document.createElement("a"), { href, download }).click();
}

document.addEventListener("click", ({ target }) => {
  if (target.dataset.save) save(target.closest(".chart"), target.dataset.save);
});

const plots = () => document.querySelectorAll(".chart > .plot");
const sizes = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => draw(target))));

function watch() {
  for (const [plot, { done }] of drawings) {
    if (plot.isConnected) continue;
    sizes.unobserve(plot);
    drawings.delete(plot);
    done.then((drawing) => drawing?.finalize());
  }
  for (const plot of plots()) sizes.observe(plot);
}

watch();
document.addEventListener("htmx:afterSwap", watch);
for (const name of ["beforeprint", "afterprint"]) {
  addEventListener(name, () => {
    printing = name === "beforeprint";
    plots().forEach(draw);
  });
}
