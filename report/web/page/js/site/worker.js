// A worker of the static site. It starts the Go program, and hands it the jobs that workers.js sends.

/**
 * What Go adds to a worker. The class comes from wasm_exec.js, and doJob from worker.go.
 * @typedef {object} GoGlobals
 * @property {new () => { importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void> }} Go
 * @property {(job: string, body: Uint8Array, contentType: string, onLine: OnLine) => void} doJob
 *
 * @typedef {(line: string, last: boolean) => void} OnLine
 */
const scope = /** @type {GoGlobals} */ (/** @type {unknown} */ (globalThis));

/** @type {Promise<void> | undefined} */
let started;

/** @param {WebAssembly.Module} module */
async function start(module) {
  await import(new URL("wasm_exec.js", import.meta.url).href); // which "make site" takes from Go
  const go = new scope.Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).then(fail, fail); // the program ends only if it fails
}

function fail() {
  postMessage({ last: true });
}

addEventListener("message", async ({ data: { module, job, body, contentType } }) => {
  try {
    await (started ??= start(module));
    scope.doJob(job, new Uint8Array(body), contentType, (line, last) => postMessage({ line, last }));
  } catch (error) {
    fail();
    throw error;
  }
});
