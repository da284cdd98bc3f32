// What this browser knows of each answer: the latest of what the server has shown and what waits to go.

import { now } from "./clock.js";

const NOTHING = { value: "", stamp: -1 };

export class Answers {
  #stored = new Map();

  constructor(outbox) {
    this.outbox = outbox;
  }

  learn({ round, name, value, stamp }) {
    const key = `${round} ${name}`;
    if (stamp > (this.#stored.get(key) ?? NOTHING).stamp) this.#stored.set(key, { value, stamp });
  }

  latest(round, name) {
    const waiting = this.outbox.entries.filter((entry) => entry.round === round && entry.name === name);
    const stored = this.#stored.get(`${round} ${name}`) ?? NOTHING;
    return waiting.reduce((one, other) => (other.stamp > one.stamp ? other : one), stored);
  }

  // A new answer is later than the one that it replaces, whatever the clock says.
  give(round, levels, name, value) {
    const stamp = Math.max(now(), this.latest(round, name).stamp + 1);
    this.outbox.put({ round, levels, name, value, stamp });
  }
}
