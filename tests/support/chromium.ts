/** Drives a headless Chromium of its own through the DevTools protocol, with real key presses. */
import { toFileUrl } from "@std/path";
import { inTemporaryFolder } from "./programs.ts";

const FLAGS = [
  "--headless",
  "--no-sandbox",
  "--disable-gpu",
  "--disable-dev-shm-usage",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--remote-debugging-port=0",
];
const KEY_CODES = { Tab: 9, Enter: 13, End: 35, Home: 36, ArrowLeft: 37, ArrowRight: 39 };

export function withChromium(work) {
  return inTemporaryFolder(async (profile) => {
    const args = [...FLAGS, `--user-data-dir=${profile}`, "about:blank"];
    const child = new Deno.Command("chromium", { args, stdin: "null", stdout: "null", stderr: "piped" }).spawn();
    // Only a hang gets this far.
    const timer = setTimeout(() => child.kill("SIGKILL"), 240_000);
    const address = Promise.withResolvers();
    const logged = (async () => {
      let log = "";
      for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
        const url = /ws:\S+(?=\n)/.exec(log += text)?.[0];
        if (url) address.resolve(url);
      }
      address.reject(new Error(`Chromium did not start:\n${log}`));
    })();
    let connection;
    try {
      connection = await connect(await address.promise);
      return await work(await openPage(connection));
    } finally {
      await connection?.send("Browser.close").catch(() => {});
      await Promise.all([child.status, logged, connection?.closed]);
      clearTimeout(timer);
    }
  });
}

async function connect(url) {
  const socket = new WebSocket(url);
  const pending = new Map();
  const listeners = [];
  const closed = Promise.withResolvers();
  socket.onclose = () => {
    for (const { reject } of pending.values()) reject(new Error("Chromium has gone"));
    closed.resolve();
  };
  socket.onmessage = ({ data }) => {
    const { id, result, error, method, params } = JSON.parse(data);
    if (method) listeners.forEach((listener) => listener(method, params));
    else if (error) pending.get(id).reject(new Error(error.message));
    else pending.get(id).resolve(result);
  };
  await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
  const send = (method, params = {}, sessionId = undefined) => {
    const answer = Promise.withResolvers();
    pending.set(pending.size + 1, answer);
    if (socket.readyState === WebSocket.OPEN) {
      socket.send(JSON.stringify({ id: pending.size, method, params, sessionId }));
    } else answer.reject(new Error("Chromium has gone"));
    return answer.promise;
  };
  return { send, listeners, closed: closed.promise };
}

async function openPage(connection) {
  const { targetId } = await connection.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await connection.send("Target.attachToTarget", { targetId, flatten: true });
  const send = (method, params) => connection.send(method, params, sessionId);
  let loaded;
  const page = {
    /** Exceptions, and complaints of the browser. */
    faults: [],
    requests: [],
    async open(path, hash = "") {
      for (const url of ["about:blank", toFileUrl(path).href + hash]) {
        loaded = Promise.withResolvers();
        await send("Page.navigate", { url });
        await Promise.race([loaded.promise, connection.closed]);
      }
    },
    /** Runs an expression in the page once the page has dealt with what came before. */
    async evaluate(source) {
      const expression = `new Promise((done) => requestAnimationFrame(() => setTimeout(done))).then(() => (${source}))`;
      const reply = await send("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true });
      if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
      return reply.result.value;
    },
    texts: (selector) =>
      page.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})].map((node) => node.textContent)`),
    /** Gives the focus to the first element that has this text, or any. */
    focus: (selector, text) =>
      page.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
        .find((node) => [undefined, node.textContent].includes(${JSON.stringify(text)})).focus()`),
    async press(...keys) {
      for (const key of keys) {
        const event = { key, windowsVirtualKeyCode: KEY_CODES[key] };
        const text = key === "Enter" ? "\r" : key.length === 1 ? key : undefined;
        await send("Input.dispatchKeyEvent", { type: "keyDown", ...event, text });
        await send("Input.dispatchKeyEvent", { type: "keyUp", ...event });
      }
    },
    paste: (text) => send("Input.insertText", { text }),
    async emulate({ width = 1200, height = 800, scheme = "light", scale = 1 } = {}) {
      await send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: scale, mobile: false });
      await send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: scheme }] });
    },
    screenshot: async () => Uint8Array.fromBase64((await send("Page.captureScreenshot")).data),
  };
  connection.listeners.push((method, params) => {
    if (method === "Page.loadEventFired") loaded?.resolve();
    if (method === "Runtime.exceptionThrown") page.faults.push(params.exceptionDetails.exception.description);
    if (method === "Log.entryAdded") page.faults.push(params.entry.text);
    if (method === "Network.requestWillBeSent") page.requests.push(params.request.url);
  });
  for (const domain of ["Page", "Runtime", "Log", "Network"]) await send(`${domain}.enable`);
  await page.emulate();
  return page;
}
