// The address holds a view and its fields, as in #run?lambda=600&K=5, so that a link repeats a run.

export function readAddress() {
  const [name, ...query] = location.hash.slice(1).split("?");
  return { name, parameters: new URLSearchParams(query.join("?")) };
}

export function addressOf(name, parameters) {
  const query = parameters.toString();
  return query ? `#${name}?${query}` : `#${name}`;
}

// Changes the address without opening it. The browser's Back button leads to the run before.
export function writeAddress(address) {
  if (address !== location.hash) history.pushState(null, "", address);
  document.querySelector("#link-note").hidden = true; // it was about the link before
}
