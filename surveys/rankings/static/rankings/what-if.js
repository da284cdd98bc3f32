// Keeps the what-if's weights summing to 100%. htmx fetches the ranking, one request at a time.

const sliders = [...document.querySelectorAll(".slider input")];
const ranking = document.getElementById("what-if-ranking");
// The others' proportions outlive a trip of one slider to 100%.
let proportions = sliders.map((slider) => slider.valueAsNumber);

function balance(moved) {
  const others = proportions.map((share, at) => (sliders[at] === moved ? 0 : share));
  const total = others.reduce((sum, share) => sum + share);
  const left = 100 - moved.valueAsNumber;
  sliders.forEach((slider, at) => {
    if (slider !== moved) slider.value = total ? (left * others[at]) / total : left / (sliders.length - 1);
    const text = `${slider.valueAsNumber.toFixed(1)}%`;
    slider.parentElement.querySelector(".share").textContent = text;
    slider.setAttribute("aria-valuetext", text);
  });
  if (left > 0) proportions = sliders.map((slider) => slider.valueAsNumber);
}

for (const slider of sliders) slider.addEventListener("input", () => balance(slider));

// The old drawing stands in until the new one is ready, so that the page does not jump.
let drawing;
ranking?.addEventListener("htmx:beforeSwap", () => (drawing = ranking.querySelector(".plot svg") ?? drawing));
ranking?.addEventListener("htmx:afterSwap", () => {
  if (drawing) ranking.querySelector(".plot")?.append(drawing);
  document.getElementById("what-if-status").textContent = document.getElementById("what-if-words")?.textContent;
});
