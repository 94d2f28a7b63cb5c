// The page starts here. It has four views, and the address says which one is open.
//
// A view (view.js) sends its form to the Go program (server.js) and shows the answer. Nothing is simulated in the
// browser: even Watch only plays back the engine's log (watch/replay.js).

import { readAddress } from "./address.js";
import { GradeView } from "./grade.js";
import { LabView } from "./lab.js";
import { RunView } from "./run.js";
import { WatchView } from "./watch/watch.js";

const views = [new WatchView("watch"), new RunView("run"), new LabView("lab"), new GradeView("grade")];

function followAddress() {
  const { name, parameters } = readAddress();
  const wanted = views.find((view) => view.name === name) ?? views[0];
  for (const view of views) {
    if (view !== wanted) view.close();
  }
  wanted.open(parameters);
}

addEventListener("hashchange", followAddress);
followAddress();
