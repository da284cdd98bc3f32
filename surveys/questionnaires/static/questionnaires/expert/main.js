// The questionnaire without page loads: answers are saved as they are given, and screens are swapped.

import { AnswerForm } from "./answer_form.js";
import { Answers } from "./answers.js";
import { setClock } from "./clock.js";
import { onDismiss, showNotice, showProgress, showSaveState, showSubject, sitting } from "./header.js";
import { focusQuestion } from "./keyboard.js";
import { Outbox } from "./outbox.js";
import { fetchAhead, fetchScreen, forgetScreens, isLive, keep, keptScreen } from "./screens.js";

const TYPING_PAUSE = 600;
const RETRY = 2000;
const SECOND_TAP = 250; // a tap this soon after a new screen was meant for the old one

const main = document.querySelector("main");
let screen = main.querySelector(".screen");
let form; // null on a page without questions
let progress;
let given = 0; // counts answers, to tell whether a reply from the server is already out of date
let intent = 0; // counts what the expert does, so that a retry gives way to it
let shownAt = 0;
let recording = false; // the form is not redrawn from half of its own changes

const outbox = new Outbox(sitting.save, sitting.storageKey, {
  stored: (entry) => answers.learn(entry),
  overtaken: () => refresh().then(() => showNotice("overtaken")),
  dropped: () => refresh(),
  recovered: () => refresh(),
  changed: () => repaint(),
});
const answers = new Answers(outbox);
const addressOf = (step) => `${sitting.address}?step=${step}`;
const stepOf = (address) => new URL(address, location).searchParams.get("step");

function repaint() {
  if (recording) return;
  form?.show((name) => answers.latest(+screen.dataset.round, name).value);
  showProgress(progress);
  showSaveState(outbox, progress.answered > 0);
}

function record(delay = 0) {
  const changes = form.takeChanges();
  if (!changes.length) return;
  recording = true;
  for (const [name, value, before] of changes) {
    answers.give(+screen.dataset.round, +screen.dataset.levels, name, value);
    if (name.endsWith(".value") && !before) progress.answered++;
  }
  recording = false;
  given++;
  repaint();
  if (delay) outbox.flushIn(delay);
  else outbox.flush();
}

// Takes in the answers that a screen from the server shows.
function learnFrom(source) {
  const shown = JSON.parse(source.querySelector("[name=shown]")?.value ?? "{}");
  for (const [name, [value, stamp]] of Object.entries(shown)) {
    answers.learn({ round: +source.dataset.round, name, value, stamp });
  }
}

function takeFresh(fresh) {
  if (["round", "levels"].some((key) => fresh.dataset[key] !== screen.dataset[key])) forgetScreens();
  if (!fresh.dataset.asked) forgetScreens();
  keep(fresh);
  learnFrom(fresh);
}

function takeProgress({ dataset }) {
  progress = { answered: +dataset.answered, asked: +dataset.asked };
}

function mount() {
  learnFrom(screen);
  form = screen.dataset.edition ? new AnswerForm(screen.querySelector("form")) : null;
  if (form?.touched) record();
  repaint();
  showSubject(screen.querySelector("h1"));
  fetchAhead(screen.dataset);
}

function show(next) {
  screen.replaceWith(next);
  screen = next;
  document.title = next.dataset.title;
  shownAt = performance.now();
  next.classList.add("arriving");
  setTimeout(() => next.classList.remove("arriving"), SECOND_TAP);
  mount();
  scrollTo(0, 0);
  next.querySelector("h1").focus({ preventScroll: true });
}

// Brings the present screen up to date with other devices, and with the analyst's edits.
async function refresh() {
  const asked = screen;
  if (!form) return;
  await outbox.flush();
  const givenBefore = given;
  const { screen: fresh, url } = await fetchScreen(addressOf(asked.dataset.step)).catch(() => ({}));
  if (!fresh || asked !== screen) return;
  takeFresh(fresh);
  if (given === givenBefore && !outbox.trouble) takeProgress(fresh);
  if (["step", "edition", "round", "levels"].every((key) => fresh.dataset[key] === screen.dataset[key])) {
    return repaint();
  }
  takeProgress(fresh);
  history.replaceState(null, "", url);
  show(fresh);
}

// `post` is a form to send there. `instead` is a step to go to if there is no connection.
async function go(address, { post, instead, traversing, retrying } = {}) {
  const mine = ++intent;
  const arrive = (next, url) => {
    const same = new URL(url, location).href === location.href;
    history[traversing || same ? "replaceState" : "pushState"](null, "", url);
    showNotice(null);
    show(next);
  };
  const ready = !post && keptScreen(stepOf(address));
  if (ready) {
    arrive(ready, address);
    return refresh();
  }
  const left = screen;
  left.inert = main.ariaBusy = !retrying;
  const fetched = await fetchOnceSaved(address, post).catch(() => null);
  left.inert = main.ariaBusy = false;
  if (mine !== intent) return;
  if (fetched) {
    takeFresh(fetched.screen);
    takeProgress(fetched.screen);
    arrive(fetched.screen, fetched.url);
  } else if (isLive(stepOf(address)) && keptScreen(instead)) {
    arrive(keptScreen(instead), addressOf(instead));
    if (stepOf(address) === "comparisons") showNotice("put-off");
  } else {
    showNotice("no-connection");
    setTimeout(() => mine === intent && go(address, { post, traversing, retrying: true }), RETRY);
  }
}

async function fetchOnceSaved(address, post) {
  await outbox.flush();
  if (outbox.trouble === "offline") throw new Error("Answers are waiting to be sent");
  return fetchScreen(address, post && { method: "POST", body: new URLSearchParams(new FormData(post)) });
}

function goOn(button) {
  if (button.value !== "next") return go(addressOf(button.dataset.to));
  form.keepCarried();
  record();
  const missing = form.tellGaps();
  if (!missing) return go(addressOf(button.dataset.to), { instead: screen.dataset.onward });
  focusQuestion(missing, { preventScroll: true });
  (button.matches(":hover") ? screen.querySelector(".gaps") : missing).scrollIntoView({ block: "nearest" });
}

main.addEventListener("input", ({ target }) => {
  intent++;
  if (!document.getElementById("no-connection").hidden) showNotice(null);
  if (form) record(target.matches("textarea") ? TYPING_PAUSE : 0);
});

main.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.submitter?.dataset.to) goOn(event.submitter);
  else go(event.target.action, { post: event.target });
});

main.addEventListener("click", (event) => {
  // The second half of a double click must not answer, or keep, a screen that was never seen.
  if (event.detail > 1 && performance.now() - shownAt < 3 * SECOND_TAP) return event.preventDefault();
  const link = event.target.closest("a[href]");
  if (link?.pathname !== sitting.address || link.hash || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.href);
});

addEventListener("popstate", () => {
  const withinPage = location.hash && [null, screen.dataset.step].includes(stepOf(location.href));
  if (!withinPage) go(location.href, { traversing: true });
});
addEventListener("pageshow", (event) => event.persisted && refresh());
addEventListener("online", () => fetchAhead(screen.dataset));
addEventListener("beforeunload", (event) => outbox.fragile && event.preventDefault());
document.addEventListener("visibilitychange", () => (document.hidden ? outbox.flush() : refresh()));
onDismiss(() => outbox.dismissRefusal());

setClock(+sitting.now);
keep(screen);
takeProgress(screen);
const early = outbox.entries.length;
mount();
if (early) outbox.flush().then(() => (form ? refresh() : outbox.trouble || go(location.href, { traversing: true })));
// Only on HTTPS and on localhost.
navigator.serviceWorker?.register(sitting.worker).catch(() => {});
