// Does a job in a worker (worker.js), so that the page stays responsive. A worker does one job at a time. To stop a
// job, its worker is ended.

import { moduleFor } from "./modules.js";

/**
 * For each module, a worker that has finished its job and can take the next.
 * @type {Map<WebAssembly.Module, Worker>}
 */
const idle = new Map();

/**
 * The lines that the server would send.
 * @param {string} job
 * @param {FormData} form
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<string>}
 */
export async function* linesFromWorker(job, form, signal) {
  let module;
  try {
    module = await unlessStopped(moduleFor(job), signal);
  } catch (error) {
    signal.throwIfAborted();
    yield refusal(`The program could not be loaded (${error}). Check the connection, and try again.`);
    return;
  }
  const encoded = new Response(form);
  const contentType = encoded.headers.get("Content-Type");
  let body;
  try {
    body = await encoded.arrayBuffer();
  } catch {
    yield refusal("A file could not be read. It may have changed or moved: choose it again.");
    return;
  }
  signal.throwIfAborted();

  const worker = idle.get(module) ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  idle.delete(module);
  const replies = repliesOf(worker).getReader();
  worker.postMessage({ module, job, body, contentType }, [body]);
  let reusable = false;
  try {
    for (let last = false; !last; ) {
      const { value: reply } = await unlessStopped(replies.read(), signal);
      last = reply?.last ?? true;
      reusable = last && reply?.line !== undefined;
      yield reply?.line ?? refusal(crashed);
    }
  } finally {
    if (reusable && !idle.has(module)) idle.set(module, worker);
    else worker.terminate();
  }
}

const crashed = "The program ended early, perhaps for lack of memory. Try a smaller job, or use the command line.";

/** @param {string} text */
function refusal(text) {
  return JSON.stringify({ refusal: { text } });
}

/**
 * A reply without a line means that the program has failed.
 * @param {Worker} worker
 * @returns {ReadableStream<{ line?: string, last: boolean }>}
 */
function repliesOf(worker) {
  return new ReadableStream({
    start(replies) {
      worker.onmessage = ({ data }) => replies.enqueue(data);
      worker.onerror = () => replies.enqueue({ last: true });
    },
  });
}

/**
 * @template T
 * @param {Promise<T>} promise
 * @param {AbortSignal} signal
 * @returns {Promise<T>}
 */
function unlessStopped(promise, signal) {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}
