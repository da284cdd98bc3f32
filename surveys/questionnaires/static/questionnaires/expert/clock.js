// The server's time, in ms. Answers are stamped with it, since a device's own clock may be hours out.

let anchor;

export function setClock(server) {
  anchor = { server, wall: Date.now(), steady: performance.now() };
}

// The steady clock stops while the device sleeps, and the wall clock can be put back: take the further.
// If the wall clock is put forward, the server refuses the stamp and the outbox corrects it.
export function now() {
  return Math.round(anchor.server + Math.max(Date.now() - anchor.wall, performance.now() - anchor.steady));
}
