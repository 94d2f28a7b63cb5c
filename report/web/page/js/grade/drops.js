// The files that are dropped on the page or chosen, with the folders among them opened.

/** @typedef {{path: string, file: File}} Found The path of a file from a folder starts with that folder's name. */

// In a folder, these are passed over, as they are by the command (configs/internal/submissions/paths.go).
const hidden = /(^|\/)(\.|~\$|__MACOSX(\/|$)|__pycache__(\/|$)|Icon\r$)|Zone\.Identifier$/;
const otherEndings = (
  ".c .cc .cpp .h .hpp .java .class .jar .py .pyc .m .go .rs .jl .js .cs .sh .bat .o .exe " +
  ".png .jpg .jpeg .gif .svg .eps .fig .ini .db .mod .sum .gradle .iml .lock " +
  "/makefile /cmakelists.txt /pom.xml /requirements.txt /a.out /license"
).split(" ");

/** @param {Found} found */
export function isInFolder({ path }) {
  return path.includes("/");
}

/** @param {Found} found */
export function isPassedOver(found) {
  const path = found.path.toLowerCase();
  return isInFolder(found) && (hidden.test(found.path) || otherEndings.some((ending) => path.endsWith(ending)));
}

/**
 * @param {HTMLInputElement} picker
 * @returns {Found[]}
 */
export function takeChosen(picker) {
  const found = [...(picker.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
  picker.value = ""; // so that the same file can be chosen again
  return found;
}

/**
 * @param {DataTransfer} transfer
 * @returns {Promise<Found[]>}
 */
export async function takeDropped(transfer) {
  // The browser empties the transfer at the first await.
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) found.push(...(await filesUnder(entry)));
    else if (file) found.push({ path: file.name, file });
  }
  return found;
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Found[]>}
 */
async function filesUnder(entry) {
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} Some at a time, and then none. */
    const entries = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (entries.length === 0) return found;
    for (const inner of entries.filter(({ name }) => !hidden.test(name))) found.push(...(await filesUnder(inner)));
  }
}
