// The page starts here. It has five views, and the address says which one is open.
//
// A view (view.js) sends its form to the Go program (server.js) and shows the answer. Nothing is simulated in the
// browser: even Watch only plays back the engine's log (watch/replay.js).

import { readAddress } from "./address.js";
import { ExploreView } from "./explore/explore.js";
import { GradeView } from "./grade.js";
import { LabView } from "./lab.js";
import { RunView } from "./run.js";
import { WatchView } from "./watch/watch.js";

const views = [
  new WatchView("watch"),
  new RunView("run"),
  new ExploreView("explore"),
  new LabView("lab"),
  new GradeView("grade"),
];

function followAddress() {
  const { name, parameters } = readAddress();
  const wanted = views.find((view) => view.name === name) ?? views[0];
  for (const view of views) {
    if (view !== wanted) view.close();
  }
  wanted.open(parameters);
  noteUnknownNames(name, parameters, wanted);
}

// A slip in a link must not pass for the run that was meant.
function noteUnknownNames(name, parameters, view) {
  const title = view.tab.textContent;
  const isField = (key) => view.fields.named(key) || view.alsoInLink?.includes(key);
  const notes = [...new Set(parameters.keys())]
    .filter((key) => !isField(key))
    .map((key) => `The link has “${key}”, which is not a field of ${title}. It was left out.`);
  if (name && name !== view.name) notes.unshift(`The link has “${name}”, which is not a view. This is ${title}.`);
  Object.assign(document.querySelector("#link-note"), { textContent: notes.join(" "), hidden: notes.length === 0 });
}

addEventListener("hashchange", followAddress);
followAddress();
