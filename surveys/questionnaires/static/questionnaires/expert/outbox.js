// Answers wait here, on the device, until the server says that it has them.
// An entry is {round, levels, name, value, stamp}. Each has its own key, so tabs cannot undo each other.

import { now, setClock } from "./clock.js";
import { request } from "./request.js";
import { Shelf } from "./shelf.js";

const AT_A_TIME = 30; // as many of the longest comments still fit in one request
const RETRY = { offline: 2000, refused: 20_000 };
// A closed round may be reopened and a link reissued, so such answers stay. These never will be taken.
const HOPELESS = ["not_current", "scale_changed", "unreadable"];

const keyOf = (entry) => `${entry.round} ${entry.name} ${entry.stamp}`;
const isValue = (entry) => entry.name.endsWith(".value");

export class Outbox {
  #address;
  #waiting;
  #lost;
  #listener;
  #sending;
  #timer;
  #reason = "";
  trouble = null; // "offline", or "refused" for that reason

  // The listener has stored(entry), overtaken(), dropped(), recovered() and changed().
  constructor(address, storageKey, listener) {
    this.#address = address;
    this.#listener = listener;
    this.#waiting = new Shelf(`fmeaweb ${storageKey} answer `);
    this.#lost = new Shelf(`fmeaweb ${storageKey} refusal `);
    addEventListener("online", () => this.flush());
    addEventListener("storage", (event) => this.#changedElsewhere(event));
  }

  get entries() {
    return this.#waiting.items();
  }

  // Why answers were not saved, if any were not.
  get refusal() {
    return this.trouble === "refused" && this.entries.length ? this.#reason : this.#lost.items().join(" ");
  }

  get state() {
    if (this.refusal) return "refused";
    if (!this.entries.length) return "saved";
    if (this.trouble) return this.#waiting.durable ? "waiting" : "unsafe";
    return "saving";
  }

  // Whether leaving the page now would lose an answer.
  get fragile() {
    return !this.#waiting.durable;
  }

  put(entry) {
    const older = this.entries.filter((each) => each.round === entry.round && each.name === entry.name);
    this.#waiting.put(keyOf(entry), entry);
    this.#remove(older.filter((each) => each.stamp < entry.stamp));
    this.#listener.changed();
  }

  dismissRefusal() {
    this.#lost.items().forEach((reason) => this.#lost.remove(reason));
    this.#listener.changed();
  }

  flushIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  // Resolves when all is sent, or sending has failed and will be tried again.
  flush() {
    clearTimeout(this.#timer);
    this.#sending ??= this.#drain().finally(() => {
      this.#sending = null;
      if (this.entries.length) this.flushIn(RETRY[this.trouble] ?? 0);
      this.#listener.changed();
    });
    return this.#sending;
  }

  async #drain() {
    const wasStuck = this.trouble;
    for (let batch; (batch = this.#nextBatch()).length; ) {
      this.trouble = await this.#send(batch).catch(() => "offline");
      if (this.trouble) return;
    }
    this.trouble = null;
    if (wasStuck) this.#listener.recovered();
  }

  // Levels go first, because a comment or a confidence can only be stored with one.
  #nextBatch() {
    const all = this.entries.sort((a, b) => a.round - b.round || isValue(b) - isValue(a) || a.stamp - b.stamp);
    return all.filter((each) => each.round === all[0].round && each.levels === all[0].levels).slice(0, AT_A_TIME);
  }

  // Gives the trouble, if any. A reply that is not the server's own, such as a hotel's sign-in page, throws.
  async #send(batch) {
    const { round, levels } = batch[0];
    const body = JSON.stringify({ round, levels, changes: batch.map((each) => [each.name, each.value, each.stamp]) });
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    // A small request is finished even if the page is closed.
    const { status, text } = await request(this.#address, { ...options, keepalive: body.length < 10_000 });
    const reply = JSON.parse(text);
    if (!Number.isInteger(reply.now)) throw new Error("The reply is not the server's");
    const ahead = now() - reply.now;
    setClock(reply.now);
    if (status === 200) {
      batch.forEach((entry) => this.#listener.stored(entry));
      this.#remove(batch);
      if (reply.overtaken.length) this.#listener.overtaken();
    } else if (reply.code === "clock") {
      this.#restamp(reply.now, ahead);
    } else if (reply.refused) {
      this.#drop(batch.filter((each) => each.name in reply.refused), Object.values(reply.refused)[0]);
    } else if (HOPELESS.includes(reply.code)) {
      this.#drop(batch, reply.message);
    } else {
      this.#reason = reply.message;
      return "refused";
    }
    return null;
  }

  #restamp(serverNow, ahead) {
    const early = this.entries.filter((entry) => entry.stamp > serverNow);
    const shift = Math.max(ahead, ...early.map((entry) => entry.stamp - serverNow));
    for (const entry of early) {
      const corrected = { ...entry, stamp: Math.max(1, entry.stamp - shift) };
      this.#waiting.put(keyOf(corrected), corrected);
    }
    this.#remove(early);
  }

  #drop(entries, reason) {
    this.#lost.put(reason, reason);
    this.#remove(entries);
    this.#listener.dropped();
  }

  #remove(entries) {
    entries.forEach((entry) => this.#waiting.remove(keyOf(entry)));
  }

  #changedElsewhere({ key, oldValue, newValue }) {
    if (!this.#waiting.owns(key) && !this.#lost.owns(key)) return;
    // The other tab sends its own answers, unless it is closed first.
    if (newValue) this.flushIn(RETRY.offline);
    else if (this.#waiting.owns(key) && !this.refusal) this.#storedElsewhere(JSON.parse(oldValue));
    this.#listener.changed();
  }

  // An entry from the future was not stored, but given a new stamp.
  #storedElsewhere(entry) {
    if (entry.stamp <= now() + RETRY.offline) this.#listener.stored(entry);
  }
}
