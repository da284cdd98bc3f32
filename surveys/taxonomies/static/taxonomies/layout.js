// The lists work as plain links and forms. htmx swaps them in place, and this covers what it leaves out.

// An answer without the list (the sign-in page, say) is opened as a page instead of swapped in as nothing.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.shouldSwap && !detail.serverResponse.includes(`id="${detail.target.id}"`)) {
    detail.shouldSwap = false;
    location.assign(detail.xhr.responseURL);
  }
});

document.addEventListener("htmx:afterSettle", () => {
  (document.querySelector(".editor") ?? document.querySelector(".here"))?.scrollIntoView({ block: "nearest" });
  document.activeElement.scrollIntoView({ block: "nearest" });
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || event.isComposing) return;
  const editor = event.target.closest(".editor:not([data-touched])");
  editor?.querySelector("[data-cancel]").click();
});

// Escape must not throw away what was typed.
document.addEventListener("input", (event) => {
  event.target.closest(".editor")?.setAttribute("data-touched", "");
});

// Shift and click ticks everything between two boxes.
let lastTicked;
document.addEventListener("click", ({ target, shiftKey }) => {
  if (!target.matches("[name=modes][type=checkbox]")) return;
  const boxes = [...document.querySelectorAll("[name=modes][type=checkbox]")];
  if (shiftKey && boxes.includes(lastTicked)) {
    const [from, to] = [boxes.indexOf(lastTicked), boxes.indexOf(target)].sort((a, b) => a - b);
    for (const box of boxes.slice(from, to + 1)) box.checked = target.checked;
  }
  lastTicked = target;
});
