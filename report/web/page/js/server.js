// Talks to the Go program: the server of "queuelab serve", or on the static site a worker (site/workers.js). Both
// take the same form, and reply with lines of JSON: some with the progress, and then one with the answer or a
// refusal. job.go writes them.

import { isStatic } from "./site/modules.js";
import { linesFromWorker } from "./site/workers.js";

// Why a job was not done. If one field is at fault, it has that field's name. The details are all that job.go said.
export class Refusal extends Error {
  constructor(text, field, details = {}) {
    super(text);
    this.field = field;
    this.details = details;
  }
}

const noServer = "queuelab does not answer: start it again with “queuelab serve”.";

// Has a job done, and returns the answer. The signal cancels the job.
export async function ask(job, { parameters, files = [], signal, onProgress = (_share) => {} }) {
  const body = new FormData();
  for (const [name, value] of parameters) body.append(name, value);
  for (const file of files) body.append("file", file);

  for await (const line of (isStatic ? linesFromWorker : linesFromServer)(job, body, signal)) {
    const { progress, answer, refusal } = JSON.parse(line);
    if (answer) return answer;
    if (refusal) throw new Refusal(refusal.text, refusal.field, refusal);
    onProgress(progress);
  }
  throw new Refusal(noServer);
}

async function* linesFromServer(job, body, signal) {
  try {
    const reply = await fetch(job, { method: "POST", body, signal });
    if (!reply.ok) throw new Refusal(await reply.text());
    yield* linesOf(reply.body);
  } catch (error) {
    const connectionFailed = error instanceof TypeError;
    if (!connectionFailed) throw error;
  }
}

async function* linesOf(stream) {
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = piece.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    yield* lines;
  }
}
