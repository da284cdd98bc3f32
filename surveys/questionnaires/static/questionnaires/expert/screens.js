// Fetches screens, and keeps those around the present one for when the connection goes.

import { sitting } from "./header.js";
import { request } from "./request.js";

const IN_HAND = 10; // fetch more when fewer than this lie ahead
const kept = new Map();
let fetchingAhead = false;

export const isLive = (step) => sitting.liveSteps.split(" ").includes(step);
export const keptScreen = (step) => kept.get(step)?.cloneNode(true);
export const forgetScreens = () => kept.clear();

export function keep(screen) {
  if (screen.dataset.edition && !isLive(screen.dataset.step)) kept.set(screen.dataset.step, screen.cloneNode(true));
}

function screensIn(text) {
  const page = new DOMParser().parseFromString(text, "text/html");
  const screens = [...page.querySelectorAll(".screen")];
  for (const screen of screens) screen.dataset.title ??= page.title;
  return screens;
}

// Gives the screen and the address that it came from, or throws.
export async function fetchScreen(address, options) {
  const { text, url } = await request(address, options);
  const [screen] = screensIn(text);
  if (!screen) throw new Error("The reply is not a screen");
  return { screen, url };
}

function enoughAhead(step) {
  for (let count = 0; count < IN_HAND && step !== "review"; count++) {
    if (!kept.has(step)) return false;
    step = kept.get(step).dataset.onward;
  }
  return true;
}

export async function fetchAhead({ step, onward }) {
  if (fetchingAhead || !onward || (enoughAhead(onward) && kept.size > 1)) return;
  fetchingAhead = true;
  try {
    screensIn((await request(`${sitting.ahead}?step=${step}`)).text).forEach(keep);
  } catch {
    // The next screen tries again.
  } finally {
    fetchingAhead = false;
  }
}
