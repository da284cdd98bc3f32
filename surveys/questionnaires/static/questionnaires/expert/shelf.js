// localStorage under one prefix, shared by this expert's tabs. Where it is full or forbidden, memory.

export class Shelf {
  #prefix;
  #memory = new Map();

  constructor(prefix) {
    this.#prefix = prefix;
  }

  // Whether all of it would outlive the page.
  get durable() {
    return this.#memory.size === 0;
  }

  owns(storageKey) {
    return storageKey?.startsWith(this.#prefix);
  }

  put(key, item) {
    try {
      localStorage.setItem(this.#prefix + key, JSON.stringify(item));
    } catch {
      this.#memory.set(key, item);
    }
  }

  remove(key) {
    this.#memory.delete(key);
    if (this.#storedKeys().includes(this.#prefix + key)) localStorage.removeItem(this.#prefix + key);
  }

  items() {
    const stored = this.#storedKeys().map((key) => JSON.parse(localStorage.getItem(key)));
    return [...stored.filter(Boolean), ...this.#memory.values()];
  }

  #storedKeys() {
    try {
      return Object.keys(localStorage).filter((key) => this.owns(key));
    } catch {
      return [];
    }
  }
}
