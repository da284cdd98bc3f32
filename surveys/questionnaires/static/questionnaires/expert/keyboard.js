// A digit answers the question in hand and moves to the next one; after the last, to Next.

export function focusQuestion(question, options) {
  (question.querySelector("input:checked") ?? question.querySelector("input")).focus(options);
}

function answerByKey(event) {
  const { target } = event;
  if (event.ctrlKey || event.altKey || event.metaKey || target.matches("textarea, select, [type=text]")) return;
  const screen = document.querySelector(".screen");
  if (screen.inert || !(screen.contains(target) || target.matches("body, main"))) return;
  // A key that is held down would run through the questions unseen.
  if (event.repeat && event.key === "Enter") return event.preventDefault();
  if (event.repeat) return;
  const next = screen.querySelector(".actions .primary");
  if (event.key === "Enter" && target.matches("h1, body, main")) {
    event.preventDefault();
    return next?.click();
  }
  const questions = [...screen.querySelectorAll(".question")];
  const question = target.closest(".question") ?? (target.matches("button") ? null : firstOpen(questions));
  // On some keyboards the digits need Shift, so the key's place counts too.
  const keys = [event.key.toLowerCase(), event.code.replace("Digit", "")];
  const choice = [...(question?.querySelectorAll("[data-digit]") ?? [])].find(
    (radio) => radio.dataset.digit && keys.includes(radio.dataset.digit),
  );
  if (!choice) return;
  event.preventDefault();
  choice.click();
  const following = questions[questions.indexOf(question) + 1];
  if (following) focusQuestion(following, { preventScroll: true });
  else next.focus({ preventScroll: true });
  (following ?? next).scrollIntoView({ block: "nearest" });
}

function firstOpen(questions) {
  return questions.find((question) => !question.querySelector("input:checked")) ?? questions[0];
}

document.documentElement.classList.add("scripted");
document.addEventListener("keydown", answerByKey);
