// Small behaviours that any of the analyst's pages can ask for with a data attribute.

// <button data-copy="ID" data-done="Copied">: copy the value or the text of that element.
async function copy(button) {
  const source = document.getElementById(button.dataset.copy);
  try {
    await navigator.clipboard.writeText(source.value ?? source.textContent);
  } catch {
    // The clipboard API is missing on plain HTTP.
    if (source.select) source.select();
    else getSelection().selectAllChildren(source);
    if (!document.execCommand("copy")) return;
  }
  button.dataset.label ??= button.textContent;
  button.textContent = button.dataset.done;
  setTimeout(() => (button.textContent = button.dataset.label), 1500);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-copy]");
  if (button) copy(button);
});

// <select data-autosubmit>: send its form when it changes.
document.addEventListener("change", (event) => {
  if (event.target.matches("[data-autosubmit]")) event.target.form.requestSubmit();
});

// A double click sends a form once. The guard lifts by itself, since a download leaves the page open.
const sentAt = new WeakMap();
document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
  if (Date.now() - (sentAt.get(event.target) ?? 0) < 1500) event.preventDefault();
  else sentAt.set(event.target, Date.now());
});

// htmx is silent when a request fails.
document.addEventListener("htmx:afterRequest", (event) => {
  const notice = document.getElementById("request-failed");
  if (notice && event.detail.successful) notice.hidden = true;
});
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => document.getElementById("request-failed")?.removeAttribute("hidden"));
}
