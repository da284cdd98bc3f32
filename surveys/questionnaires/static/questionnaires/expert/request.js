const PATIENCE = 10_000;

// The reply with its text. Throws if there is no network, no reply in time, or a fault in the server.
export async function request(address, options = {}) {
  const control = new AbortController();
  const timer = setTimeout(() => control.abort(), PATIENCE);
  try {
    const reply = await fetch(address, { ...options, signal: control.signal });
    if (reply.status >= 500) throw new Error(`The server replied ${reply.status}`);
    return { status: reply.status, url: reply.url, text: await reply.text() };
  } finally {
    clearTimeout(timer);
  }
}
