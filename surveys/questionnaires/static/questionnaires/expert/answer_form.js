// One screen of questions: what its controls say, and how to make them say what is known.

const CANNOT_JUDGE = "x";

export class AnswerForm {
  #form;
  #rows;
  #baseline; // by field name: what was last shown or recorded. Only a difference from it is an answer.

  constructor(form) {
    this.#form = form;
    this.#rows = [...form.querySelectorAll("[data-key]")];
    this.shown = JSON.parse(form.elements.shown.value);
    this.#baseline = Object.fromEntries(Object.entries(this.shown).map(([name, [value]]) => [name, value]));
  }

  // Whether the expert got to the controls before this script did.
  get touched() {
    const changed = (input) =>
      input.type === "radio" ? input.checked !== input.defaultChecked : input.value !== input.defaultValue;
    return [...this.#form.querySelectorAll("[type=radio], textarea")].some(changed);
  }

  // [name, value, the value before] of what has changed since the last call.
  takeChanges() {
    const changes = Object.entries(this.#values())
      .filter(([name, value]) => value !== this.#baseline[name])
      .map(([name, value]) => [name, value, this.#baseline[name]]);
    for (const [name, value] of changes) this.#baseline[name] = value;
    this.#mark();
    return changes;
  }

  show(valueOf) {
    const values = Object.fromEntries(Object.keys(this.shown).map((name) => [name, valueOf(name)]));
    if (Object.keys(values).some((name) => values[name] !== this.#baseline[name])) {
      this.#baseline = values;
      this.#fill(values);
    }
    this.#mark();
  }

  keepCarried() {
    for (const row of this.#rows) {
      if (row.dataset.keepable && !this.#control(row, "value").value) {
        this.#control(row, "value").value = row.dataset.keepable;
      }
    }
  }

  // Says what is missing, and returns the first question to go back to.
  tellGaps() {
    const open = this.#rows.filter((row) => !this.#control(row, "value").value);
    const chosen = new Set(this.#rows.map((row) => this.#control(row, "value").value));
    const unsure = Object.entries(this.#values()).some(([name, value]) => name.endsWith(".confidence") && !value);
    const same = "mustDiffer" in this.#form.parentElement.dataset && !open.length && chosen.size === 1;
    const missing = [...open, unsure && this.#form.querySelector(".sure"), same && this.#rows[1]].filter(Boolean);
    const notice = this.#form.querySelector(".gaps");
    for (const [gap, found] of Object.entries({ value: open.length, confidence: unsure, differ: same })) {
      notice.querySelector(`[data-gap=${gap}]`).hidden = !found;
    }
    notice.querySelector("b").textContent = open.map((row) => row.querySelector("legend").textContent).join(", ");
    notice.hidden = !missing.length;
    for (const question of this.#form.querySelectorAll(".question")) {
      question.classList.toggle("missing", missing.includes(question));
    }
    return missing[0];
  }

  #control(row, part) {
    return this.#form.elements[`${row.dataset.key}.${part}`];
  }

  #values() {
    const values = {};
    for (const row of this.#rows) {
      const [value, confidence, comment] = ["value", "confidence", "comment"].map((part) => this.#control(row, part));
      if (value.value) values[`${row.dataset.key}.value`] = value.value;
      if (confidence && value.value && value.value !== CANNOT_JUDGE) {
        values[confidence.name] = confidence.value || this.#form.elements.confidence.value;
      }
      if (comment && (value.value || row.dataset.keepable)) values[comment.name] = comment.value;
    }
    return values;
  }

  // Only each answer's own confidence is stored. The screen's stays while an answer has it.
  #fill(values) {
    const of = (row, part) => values[`${row.dataset.key}.${part}`] ?? "";
    const sureOf = (row) => (of(row, "value") === CANNOT_JUDGE ? "" : of(row, "confidence"));
    const given = this.#rows.map(sureOf).filter(Boolean);
    const count = (sure) => given.filter((each) => each === sure).length;
    const whole = this.#form.elements.confidence;
    if (given.length && !given.includes(whole.value)) whole.value = [...given].sort((a, b) => count(b) - count(a))[0];
    for (const row of this.#rows) {
      for (const radio of this.#control(row, "value")) radio.checked = radio.value === of(row, "value");
      const [confidence, comment] = [this.#control(row, "confidence"), this.#control(row, "comment")];
      if (confidence) confidence.value = sureOf(row) === whole.value ? "" : sureOf(row);
      if (comment && comment.value !== of(row, "comment")) comment.value = of(row, "comment");
      if (confidence?.value || comment?.value) row.querySelector(".more").open = true;
    }
  }

  #mark() {
    const toKeep = this.#rows.some((row) => row.dataset.keepable && !this.#control(row, "value").value);
    this.#form.classList.toggle("nothing-to-keep", !toKeep);
    if (!this.#form.querySelector(".gaps").hidden) this.tellGaps();
  }
}
