// The browser's half of every lotviz board. The files of this folder are joined into one module, and
// hold no mathematics. This one makes the page match the element tree that Python describes.
//
// An element is [tag, attributes, ...children], and a child that is a string is text.

const SVG = "http://www.w3.org/2000/svg";
const NAMESPACES = { svg: SVG, math: "http://www.w3.org/1998/Math/MathML" };

/** The new tree, from the old one and Python's changes. A null stands for "as before". */
function merged(old, change) {
  if (change === null) return old;
  if (typeof change === "string" || change[0] !== null) return change; // text, or a whole element
  const [, differences, ...children] = change;
  const attributes = differences ? { ...old[1], ...differences } : old[1];
  for (const name in differences) if (differences[name] === null) delete attributes[name];
  return [old[0], attributes, ...children.map((child, index) => merged(old[index + 2], child))];
}

/** Make the children of `parent` match `specs`. An element is kept if it has the same identity. */
function patch(parent, specs, motion) {
  const present = parent.childNodes;
  if (present.length === specs.length && specs.every((spec, index) => isSame(present[index], spec))) {
    specs.forEach((spec, index) => update(present[index], spec, motion));
  } else rearrange(parent, specs, motion);
}

function isSame(node, spec) {
  if (typeof spec === "string") return node.nodeType === Node.TEXT_NODE;
  return !node.leaving && node.spec?.[0] === spec[0] && node.spec[1]["data-id"] === spec[1]["data-id"];
}

function rearrange(parent, specs, motion) {
  const spare = new Map();
  const unnamed = [];
  for (const node of parent.childNodes) {
    if (node.leaving) continue;
    const id = node.spec?.[1]["data-id"];
    if (id) spare.set(id, node);
    else unnamed.push(node);
  }
  const unwanted = new Set([...spare.values(), ...unnamed]);
  const nodes = specs.map((spec) => {
    const text = typeof spec === "string";
    const id = text ? undefined : spec[1]["data-id"];
    let node = id ? spare.get(id) : unnamed.shift();
    const fits = node && isSame(node, spec);
    if (fits) unwanted.delete(node);
    else node = text ? new Text() : document.createElementNS(NAMESPACES[spec[0]] ?? parent.namespaceURI, spec[0]);
    update(node, spec, fits ? motion : null);
    if (!fits && !text) motion?.enter(node);
    return node;
  });
  for (const node of unwanted) if (!motion?.leave(node)) node.remove();
  // Working from the end, move only what is out of place, since a moved element loses the focus.
  let following = null;
  for (const node of nodes.reverse()) {
    let next = node.nextSibling;
    while (next?.leaving) next = next.nextSibling;
    if (node.parentNode !== parent || next !== following) parent.insertBefore(node, following);
    following = node;
  }
}

function update(node, spec, motion) {
  if (typeof spec === "string" && node.data !== spec) node.data = spec;
  if (typeof spec === "string" || node.spec === spec) return;
  const [, attributes, ...children] = spec;
  const old = node.spec?.[1] ?? {};
  for (const name in old) if (!(name in attributes)) node.removeAttribute(name);
  for (const name in attributes) {
    if (old[name] !== attributes[name] && !motion?.move(node, name, attributes[name])) {
      node.setAttribute(name, attributes[name]);
    }
  }
  node.spec = spec;
  patch(node, children, attributes.class === "lv-heading" ? null : motion);
  if (old["data-do"] !== attributes["data-do"]) node.typing = node.awaited = false;
  showValue(node);
}

/** A box shows Python's value, unless the user is busy with it, or Python has yet to hear of that. */
function showValue(node) {
  const { value } = node.spec[1];
  if (value !== undefined && !node.typing && !node.awaited && node.value !== String(value)) node.value = value;
}
