// Stands in for the browser's error page when the questionnaire is reloaded without a connection.
// It stores nothing. The page tries again by itself.
{% get_current_language as language %}{% translate "Waiting for a connection" as title %}{% translate "Your answers are kept on this device. The questionnaire will come back by itself once there is a connection." as text %}
const WAITING = `<!doctype html><html lang="{{ language }}"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark">
<title>{{ title|escapejs }}</title>
<main style="max-width: 36rem; margin: 4rem auto; padding: 0 1rem; font: 1.1rem/1.55 system-ui, sans-serif">
<h1>{{ title|escapejs }}</h1><p>{{ text|escapejs }}</p></main>
<script>
setInterval(async () => {
  const reply = await fetch(location.href, { method: "HEAD" }).catch(() => null);
  if (reply?.status < 500) location.reload();
}, 3000);
</script>`;

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode !== "navigate" || request.method !== "GET" || !new URL(request.url).pathname.endsWith("/")) return;
  const waiting = () => new Response(WAITING, { status: 503, headers: { "Content-Type": "text/html" } });
  event.respondWith(fetch(request).then((reply) => (reply.status > 500 ? waiting() : reply), waiting));
});
