// Talks to the Go program. A reply is lines of JSON: some with the progress, and then one with the answer or a
// refusal. job.go writes them.

// Why a job was not done. If one field is at fault, it has that field's name.
export class Refusal extends Error {
  constructor(text, field) {
    super(text);
    this.field = field;
  }
}

const noServer = "queuelab does not answer: start it again with “queuelab serve”.";

// Has the server do a job, and returns the answer. The signal cancels the job.
export async function ask(job, { parameters, files, signal, onProgress }) {
  const body = new FormData();
  for (const [name, value] of parameters) body.append(name, value);
  for (const file of files) body.append("file", file);

  try {
    const reply = await fetch(job, { method: "POST", body, signal });
    if (!reply.ok) throw new Refusal(await reply.text());
    for await (const line of linesOf(reply.body)) {
      const { progress, answer, refusal } = JSON.parse(line);
      if (answer) return answer;
      if (refusal) throw new Refusal(refusal.text, refusal.field);
      onProgress(progress);
    }
  } catch (error) {
    const connectionFailed = error instanceof TypeError;
    if (!connectionFailed) throw error;
  }
  throw new Refusal(noServer);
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
