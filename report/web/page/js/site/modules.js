// Loads the static site's two WebAssembly modules, each when a job first needs it. The light one has Watch, Run and
// Explore. The full one has every job. site.go names them in index.html.

/** @typedef {{ file: string, bytes: number }} Module */

const listing = document.querySelector("meta[name=modules]")?.getAttribute("content");

/** Whether this is the static site, and not the page of "queuelab serve". */
export const isStatic = Boolean(listing);

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const loaded = new Map();

/**
 * The module that does a job. After a failure, the next job tries to load it again.
 * @param {string} job
 */
export function moduleFor(job) {
  /** @type {{ light: Module, full: Module, lightJobs: string[] }} */
  const { light, full, lightJobs } = JSON.parse(listing ?? "");
  const [module, name] = lightJobs.includes(job) ? [light, "the simulator"] : [full, "Lab and Grade"];
  let loading = loaded.get(module.file);
  if (!loading) {
    loading = load(module, name);
    loaded.set(module.file, loading);
    loading.catch(() => loaded.delete(module.file));
  }
  return loading;
}

/**
 * @param {Module} module
 * @param {string} name what the progress bar calls it
 */
async function load({ file, bytes }, name) {
  const bar = Object.assign(document.createElement("progress"), { max: bytes, value: 0 });
  const label = Object.assign(document.createElement("label"), { className: "loading note" });
  label.append(`Loading ${name}`, bar);
  document.body.append(label);
  try {
    const reply = await fetch(file);
    if (!reply.ok || !reply.body) throw new Error(`${file} has the status ${reply.status}`);
    const counter = new TransformStream({
      transform(piece, next) {
        bar.value += piece.length;
        next.enqueue(piece);
      },
    });
    const code = (await uncompressed(reply.body)).pipeThrough(counter);
    return await WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
  } finally {
    label.remove();
  }
}

/**
 * Some hosts tell the browser that a .gz file is compressed, and then the browser has opened it already.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream
 */
async function uncompressed(stream) {
  const firstByteOfGzip = 0x1f;
  const [sample, whole] = stream.tee();
  const reader = sample.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => {}); // a failure is reported by the other branch
  return value?.[0] === firstByteOfGzip ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}
