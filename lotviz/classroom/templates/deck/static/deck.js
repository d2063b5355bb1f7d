// Moving through a deck: keys, the address, the overview, printing and the speaker's window.

import { Slide } from "./slide.js";

const POINTER_REST = 2500; // ms until the tools go away
const APP_POLL = 200; // ms between looks for Voilà's application and for boards, which announce themselves to nobody

export const slides = [...document.querySelectorAll("#deck > .frame")].map((frame) => new Slide(frame));
const lost = document.getElementById("lost");
const modes = document.body.classList;
let current = 0;

// Where we are. The address holds the slide, and its history entry the steps taken on it.

function goTo(index, atTheEnd = false) {
  const before = current;
  removeCopies();
  slides[current].leave();
  current = Math.min(Math.max(index, 0), slides.length - 1);
  if (current !== before) slides[current].begin(atTheEnd);
  slides[current].enter();
  if (modes.contains("overview")) {
    copyPictures();
    slides[current].chooser.focus();
  }
  record();
}

function record() {
  slides[current].pose();
  history.replaceState({ steps: slides[current].taken.length }, "", `#${current + 1}`);
  tellSpeaker();
}

function followAddress() {
  const steps = history.state?.steps ?? 0;
  const number = Number(location.hash.slice(1));
  goTo(Number.isInteger(number) && number > 0 ? number - 1 : current);
  for (const step of slides[current].steps.slice(0, steps)) step.take();
  record();
}

// The clicker. A press waits its turn while the slide's board is waiting for Python.

const presses = [];

function press(direction) {
  slides[current].pose(); // a board that has only just come
  presses.push(direction);
  servePresses();
}

function servePresses() {
  const live = lost.hidden;
  while (presses.length && !(live && slides[current].waiting)) {
    if (presses.shift() === "forward") {
      if (!slides[current].forward(live)) goTo(current + 1);
    } else if (!slides[current].back(live)) {
      goTo(current - 1, true);
    }
    record();
  }
}

function jumpTo(index) {
  presses.length = 0;
  goTo(index);
}

new MutationObserver(servePresses).observe(document.getElementById("deck"), {
  subtree: true,
  attributeFilter: ["data-pending"],
});

// Commands, and the keys and buttons that give them.

const commands = {
  forward: () => (modes.contains("overview") ? commands.nextSlide() : press("forward")),
  back: () => (modes.contains("overview") ? commands.previousSlide() : press("back")),
  nextSlide: () => jumpTo(current + 1),
  previousSlide: () => jumpTo(current - 1),
  first: () => jumpTo(0),
  last: () => jumpTo(slides.length - 1),
  overview() {
    modes.toggle("overview");
    jumpTo(current);
  },
  escape: () => modes.contains("overview") && commands.overview(),
  blank: () => modes.toggle("blank"),
  fullScreen: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  notes: () => window.open(new URL(`notes.html#${speaker.name}`, import.meta.url), speaker.name, "popup,width=860,height=720"),
  print: () => window.print(),
  reload: () => location.reload(),
};

// The overview and the handout show every slide at once, so each needs a picture of its own.

function copyPictures() {
  removeCopies();
  for (const slide of slides) slide.seatPicture(false);
  for (const slide of slides) slide.showCopy();
}

function removeCopies() {
  for (const slide of slides) slide.copy?.remove();
}

/** Boards come as their cells are run, and change their layout with the window. */
async function attendToBoards() {
  for (const slide of slides) {
    slides[current].pose();
    await slide.fetchCopy();
  }
  setTimeout(attendToBoards, APP_POLL);
}

const FORWARD_KEYS = ["PageDown", "ArrowRight", "ArrowDown", " "];
const BACK_KEYS = ["PageUp", "ArrowLeft", "ArrowUp"];
const OTHER_KEYS = { home: "first", end: "last", escape: "escape", o: "overview", n: "notes", f: "fullScreen", b: "blank", ".": "blank" };

function commandFor({ key, shiftKey }) {
  if (FORWARD_KEYS.includes(key)) return shiftKey ? "nextSlide" : "forward";
  if (BACK_KEYS.includes(key)) return shiftKey ? "previousSlide" : "back";
  return OTHER_KEYS[key.toLowerCase()];
}

function run(command) {
  if (modes.contains("blank")) modes.remove("blank");
  else commands[command]();
}

/** Whether the focused control has a use for this key. It never has for the clicker's two. */
function belongsToControl({ key, target }) {
  if (key === "PageDown" || key === "PageUp") return false;
  if (target.closest("input, textarea, select, [contenteditable]")) return true;
  if (target.closest("[role=slider]")) return key.startsWith("Arrow") || key === "Home" || key === "End";
  return key === " " && target.closest("button, summary, [tabindex='0']") !== null;
}

function onKey(event) {
  const command = commandFor(event);
  if (!command || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
  event.preventDefault();
  event.stopPropagation();
  run(command);
}

function onClick({ target }) {
  const command = target.closest("button[data-command]")?.dataset.command;
  const chosen = slides.findIndex((slide) => slide.chooser.contains(target));
  const link = target.closest("a[href]");
  if (command) run(command);
  if (chosen >= 0) {
    modes.remove("overview");
    jumpTo(chosen);
  }
  if (link && !link.getAttribute("href").startsWith("#")) link.target = "_blank"; // leaving would end the kernel
}

let resting;
function showTools() {
  modes.add("pointing");
  clearTimeout(resting);
  resting = setTimeout(() => modes.remove("pointing"), POINTER_REST);
}

// The speaker's window. Its channel is named once for this tab, so that it outlives a reload.

sessionStorage.speaker ??= `speaker-${Math.random().toString(36).slice(2)}`;
const speaker = new BroadcastChannel(sessionStorage.speaker);

function tellSpeaker() {
  const slide = slides[current];
  speaker.postMessage({
    place: `${current + 1} / ${slides.length}`,
    heading: slide.heading,
    notes: slide.notes,
    next: slides[current + 1]?.preview ?? "The end",
  });
}

speaker.onmessage = ({ data: keystroke }) => {
  const command = keystroke && commandFor(keystroke);
  if (command && command !== "notes" && command !== "fullScreen") run(command);
  tellSpeaker();
};

// A printed page has the size of the window, since a board cannot ask for a new layout while printing.

const paper = document.head.appendChild(document.createElement("style"));

function fitWindow() {
  if (matchMedia("print").matches) return;
  const [width, height] = [`${innerWidth}px`, `${innerHeight}px`];
  paper.textContent = `html:root { --width: ${width}; --height: ${height}; } @page { size: ${width} ${height}; margin: 0; }`;
}

// A kernel that has died or restarted has lost its boards for good. A dropped connection may come back.

async function watchKernel() {
  while (!window.jupyterapp) await new Promise((resolve) => setTimeout(resolve, APP_POLL));
  const { kernel } = await window.jupyterapp.widgetManagerPromise.promise;
  let died = false;
  function report() {
    if (kernel.isDisposed) return; // the page is closing
    died ||= ["restarting", "autorestarting", "dead"].includes(kernel.status);
    lost.hidden = !died && kernel.connectionStatus === "connected";
    if (!lost.hidden) presses.length = 0;
  }
  kernel.connectionStatusChanged.connect(report);
  kernel.statusChanged.connect(report);
}

addEventListener("keydown", onKey, { capture: true });
addEventListener("click", onClick);
addEventListener("beforeprint", copyPictures);
addEventListener("afterprint", () => goTo(current));
addEventListener("pointermove", showTools);
addEventListener("hashchange", followAddress);
addEventListener("resize", fitWindow);
document.fonts.addEventListener("loadingdone", tellSpeaker); // formulas have been typeset
fitWindow();
followAddress();
attendToBoards();
watchKernel();
