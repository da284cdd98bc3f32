// The bar at the top: how much is left, whether all is saved, and notices.

const byId = (id) => document.getElementById(id);
const PASSING = ["no-connection", "put-off", "overtaken"];

export const sitting = byId("sitting").dataset;

function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Once the heading has scrolled away, the bar says which failure mode is being rated.
const headingWatch = new IntersectionObserver(
  (seen) => byId("sitting").classList.toggle("scrolled", !seen.at(-1).isIntersecting),
  { rootMargin: "-48px 0px 0px" },
);

export function showSubject(heading) {
  say(byId("subject"), heading.textContent);
  headingWatch.disconnect();
  headingWatch.observe(heading);
}

export function showProgress({ answered, asked }) {
  const known = Number.isFinite(asked);
  byId("progress").hidden = !known;
  if (!known) return say(byId("time-left"), "");
  const minutes = Math.ceil(((asked - answered) * sitting.secondsPerQuestion) / 60);
  const words = byId("time-left").dataset;
  say(byId("time-left"), minutes > 0 ? words.some.replace("{n}", minutes) : words.none);
  byId("progress").value = asked ? (100 * answered) / asked : 100;
}

export function showSaveState(outbox, anyAnswered) {
  const indicator = byId("save-state");
  const state = outbox.state === "saved" && !anyAnswered ? "none" : outbox.state;
  indicator.dataset.state = state;
  say(indicator, indicator.dataset[state] ?? "");
  byId("refusal").hidden = !outbox.refusal;
  say(byId("refusal").querySelector("span"), outbox.refusal);
  byId("refusal").querySelector("button").hidden = outbox.trouble === "refused";
}

// Shows one of the passing notices, or none.
export function showNotice(id) {
  for (const each of PASSING) byId(each).hidden = each !== id;
}

export function onDismiss(action) {
  byId("refusal").querySelector("button").addEventListener("click", action);
}
