// One slide, and what a clicker does on it.

// A deck that gives any moves puts each board in the state that the words describe. Others leave them as they are.
const POSES = document.querySelector("[data-moves]") !== null;

/** A fragment to show, or a folded answer to open. */
class Disclosure {
  constructor(element) {
    this.element = element;
    this.attribute = element.matches("details") ? "open" : "data-shown";
  }
  get taken() {
    return this.element.hasAttribute(this.attribute);
  }
  take() {
    this.element.toggleAttribute(this.attribute, true);
  }
  undo() {
    this.element.removeAttribute(this.attribute);
  }
}

export class Slide {
  constructor(frame) {
    this.frame = frame;
    this.section = frame.querySelector(".slide");
    this.atTheEnd = false;
    this.chooser = frame.querySelector(":scope > .choose");
  }

  /** Go to the slide's first moment, or to its last. */
  begin(atTheEnd) {
    Object.assign(this, { atTheEnd, posed: null });
    if (atTheEnd) this.steps.forEach((step) => step.take());
    else if (POSES) this.steps.forEach((step) => step.undo());
  }

  enter() {
    this.frame.classList.add("current");
    this.section.inert = false;
    this.seatPicture();
  }

  get seat() {
    return this.section.querySelector(".seat");
  }

  /** The live picture that belongs in the seat, wherever it is now. */
  get picture() {
    return this.seat && document.querySelector(`[data-picture="${this.seat.dataset.picture}"] > [cell-index]`);
  }

  /** Slides that share a picture each have a seat for it. The live one comes here, and the others get copies. */
  seatPicture(live = true) {
    const { seat, picture } = this;
    if (!picture || picture.parentNode === seat) return;
    const copy = picture.cloneNode(true);
    copy.removeAttribute("cell-index");
    copy.querySelector("[data-pending]")?.removeAttribute("data-pending");
    if (live) picture.replaceWith(copy);
    seat.replaceChildren(live ? picture : copy);
  }

  leave() {
    this.frame.classList.remove("current");
    this.section.inert = true;
  }

  /** The steps in reading order. They are looked up each time, since an output may bring more. */
  get steps() {
    const elements = this.section.querySelectorAll(".fragment, details:not(.lv-board *)");
    return [...elements].map((element) => new Disclosure(element));
  }

  get taken() {
    return this.steps.filter((step) => step.taken);
  }

  /** The boards that the room can see and that have a button for the clicker, if it plays their steps. */
  get boards() {
    return this.plays ? [...this.section.querySelectorAll(".lv-board:has([data-clicker]):not(.fragment:not([data-shown]) *)")] : [];
  }

  /** It does so on a board's own slide, unless that gives moves. */
  get plays() {
    return !this.section.querySelector(".lent, [data-moves]");
  }

  get waiting() {
    return this.boards.some((board) => board.hasAttribute("data-pending"));
  }

  /** The means to pose the slide's board, wherever that is seated, once it has found its size. Exercises have none. */
  get posing() {
    const home = this.picture ?? this.section;
    return POSES && home.querySelector(".lv-fit:not(:has(.lv-question))")?.posing;
  }

  moves(selector) {
    return [...this.section.querySelectorAll(selector)].flatMap((cell) => JSON.parse(cell.dataset.moves));
  }

  /** Make the moves of the cells that are shown, if they are not those that were made last. */
  pose() {
    const moves = this.moves("[data-moves]:not(.fragment:not([data-shown]) *)");
    if (!this.posing || this.posed === moves.length) return;
    this.posed = moves.length;
    this.posing.take({ moves, toTheEnd: this.plays && this.atTheEnd });
  }

  /** Printing cannot wait for Python, so the board of the slide's last moment is fetched beforehand. */
  async fetchCopy() {
    if (!this.lacksCopy) return;
    const { size } = this;
    this.seatPicture(false);
    const pose = { moves: this.moves("[data-moves]"), toTheEnd: this.plays };
    this.copy = await this.posing.copy(pose, () => this.section.querySelector(".lv-board").parentNode, this.copy);
    this.copiedAt = size;
  }

  get lacksCopy() {
    return Boolean(this.posing) && this.copiedAt !== this.size;
  }

  get size() {
    return `${this.section.offsetWidth} by ${this.section.offsetHeight}`;
  }

  showCopy() {
    if (this.copy) this.section.querySelector(".lv-board").after(this.copy);
  }

  buttons(direction) {
    return this.boards.flatMap((board) => [...board.querySelectorAll(`[data-clicker="${direction}"]:enabled`)]);
  }

  /** Play a board's next step, or else take the slide's. Returns whether there was one. */
  forward(live) {
    const [button] = live ? this.buttons("forward") : [];
    const step = this.steps.find((step) => !step.taken);
    if (button) button.click();
    else step?.take();
    return Boolean(button ?? step);
  }

  /** Undo `forward`. So what was shown after a board goes before the board is wound back. */
  back(live) {
    const button = live ? this.buttons("back").at(-1) : undefined;
    const step = this.taken.at(-1);
    if (button && (!step || step.element.contains(button))) button.click();
    else step?.undo();
    return Boolean(button ?? step);
  }

  get heading() {
    return portable(this.section.querySelector(":scope > .heading"));
  }

  get notes() {
    return portable(this.frame.querySelector(":scope > .notes"));
  }

  /** The heading and the opening words. */
  get preview() {
    return this.heading + portable(this.section.querySelector(".prose"));
  }
}

/** An element's HTML for another window: unfolded, and with MathML, which needs no stylesheet. */
function portable(element) {
  if (!element) return "";
  const copy = element.cloneNode(true);
  for (const formula of copy.querySelectorAll("mjx-container")) formula.replaceWith(formula.querySelector("math") ?? "");
  for (const anchor of copy.querySelectorAll(".anchor-link")) anchor.remove();
  for (const folded of copy.querySelectorAll("details")) folded.open = true;
  return copy.innerHTML.trim();
}
