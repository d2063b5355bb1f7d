// A board on the page. It reports what the user does to any element with a `data-do` attribute.

const MAX_UPLOAD = 8 * 2 ** 20; // Jupyter drops the connection on messages of 10 MB
const TYPE_SIZE = 13; // Python lays out for this size. Larger type gets a smaller layout, which is scaled up.
const RESIZE = '["resize"]';
const UNASKED = [RESIZE, COPY]; // the actions that are no doing of the user's
const ASKING = ['["check"]', '["hint"]', '["clue"]']; // the actions whose answer must come into view

function download(name, content) {
  const url = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

const plannedRoom = (board) => JSON.parse(board.querySelector(".lv-rows").dataset.room);

/** The room that a board's panels have, unless they are laid out for it. On a slide, it includes the height. */
function neededRoom(board, always = false) {
  const [rows, onSlide] = [board.querySelector(".lv-rows"), board.matches(".lv-fit")];
  const inUnits = (pixels) => Math.floor((pixels * TYPE_SIZE) / parseFloat(getComputedStyle(board).fontSize));
  const room = [inUnits(rows.clientWidth), onSlide ? inUnits(rows.clientHeight) : 0];
  const planned = plannedRoom(board);
  // On a slide the layout may fall a little short of the room, but must never be larger.
  const fits = (size, n) => (onSlide ? size >= planned[n] && size - planned[n] <= 4 : Math.abs(size - planned[n]) <= 4);
  return room[0] > 0 && (always || !room.every(fits)) ? room : null;
}

class View {
  constructor(model, receive, el, signal) {
    this.root = Object.assign(document.createElement("div"), { className: "lv-board tex2jax_ignore", tabIndex: -1 });
    this.outbox = new Outbox(model, receive, () => this.showWaiting());
    this.handles = new Handles(this);
    this.lists = new Lists(this);
    this.root.posing = new Posing(this);
    el.append(this.root);

    const listen = (target, type, listener) => target.addEventListener(type, listener, { signal, passive: false });
    for (const type of ["mousedown", "click", "change", "input", "paste", "keydown", "focusin", "focusout", "touchstart"]) {
      listen(this.root, type, (event) => this[type](event));
    }
    window.addEventListener("keydown", (event) => this.claimKey(event), { signal, capture: true });
    listen(this.root, "pointerdown", (event) => this.pointerdown(event));
    for (const type of ["pointermove", "pointerleave"]) listen(this.root, type, (event) => this.point(event));
    listen(window, "pointermove", (event) => [this.handles, this.lists].forEach((part) => part.dragTo(event)));
    for (const type of ["pointerup", "pointercancel"]) listen(window, type, (event) => this.drop(event));

    this.sizes = new ResizeObserver(() => this.measure());
    this.sizes.observe(this.root);
    signal.addEventListener("abort", () => {
      this.sizes.disconnect();
      this.outbox.close();
      this.motion?.finish();
      clearTimeout(this.player);
    });
  }

  post(action, details = {}, buffers = []) {
    this.outbox.post({ do: action, ...details }, buffers);
  }

  find(action) {
    return this.root.querySelector(`[data-do="${CSS.escape(action)}"]`);
  }

  /** Show a frame: its `page`, reached in `motion` milliseconds, in answer to the message `answered`. */
  draw({ page, motion = 0, answered }) {
    const keepFocus = this.focusKeeper();
    const failed = this.failedSentence();
    const cause = this.outbox.answered(answered);
    this.handles.restore();
    this.startMotion(UNASKED.includes(cause?.do) ? this.motion?.remaining : motion);
    patch(this.root, page.slice(2), this.motion);
    keepFocus();
    const box = cause && this.find(cause.do);
    if (box) {
      box.awaited = this.outbox.waiting.some((message) => message.do === cause.do);
      showValue(box);
    }
    if (ASKING.includes(cause?.do)) this.bringIntoView(this.root.querySelector(".lv-head"));
    if (cause && this.failedSentence() !== failed) this.bringIntoView(this.failedSentence());
    this.handles.catchUp();
    this.light(this.period);
    this.sizes.observe(this.root.querySelector(".lv-rows"));
    clearTimeout(this.player);
    const next = this.root.querySelector("[data-after]"); // an action that plays by itself
    const plays = Boolean(this.root.querySelector(`[data-do='["play"]'][aria-pressed="true"]`));
    if (plays && !this.plays) this.bringIntoView(this.root);
    this.plays = plays;
    if (next && !this.handles.drag) this.player = setTimeout(() => this.post(next.dataset.then), next.dataset.after);
  }

  /** A function for after the next frame: the focus stays on its control, or else on what held that. */
  focusKeeper() {
    const path = [];
    for (let node = document.activeElement; this.root.contains(node); node = node.parentNode) path.push(node);
    const action = path[0]?.dataset.do;
    return () => {
      if (!path.length) return;
      const [focused, ...holders] = path;
      const isAsItWas = focused.isConnected && focused.dataset.do === action;
      const control = action && !isAsItWas ? this.find(action) : focused;
      const place = control?.isConnected && !control.disabled ? control : holders.find((node) => node.isConnected);
      if (place === document.activeElement) return;
      if (place.tabIndex < 0) place.tabIndex = -1;
      place.focus({ preventScroll: true });
    };
  }

  failedSentence() {
    return this.root.querySelector(".lv-sentence[aria-current]:has(.lv-finding.lv-alert)");
  }

  bringIntoView(node) {
    if (!this.root.matches(".lv-fit")) node?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  startMotion(milliseconds) {
    const wanted = milliseconds && !this.handles.drag && !this.scrubbing;
    if (wanted && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.motion = new Motion(this.root, milliseconds, this.motion);
    } else {
      this.motion?.finish();
      this.motion = null;
    }
  }

  /** A picture whose answer is overdue must not look current. A busy Python and a lost one look different. */
  showWaiting() {
    const { root, outbox } = this;
    root.toggleAttribute("data-pending", Boolean(outbox.sent));
    const stale = outbox.overdue && outbox.waiting.some((message) => !UNASKED.includes(message.do));
    if (!stale && !root.dataset.stale) return;
    const [state, words] = outbox.excuse(root.closest(".jupyter-widgets-disconnected"));
    if (stale && root.querySelector(".lv-result :focus")) root.focus({ preventScroll: true }); // it is about to hide
    if (stale) root.dataset.stale = state;
    else delete root.dataset.stale;
    root.setAttribute("aria-busy", Boolean(stale) && state === "busy");
    root.querySelector(".lv-waiting").dataset.words = words;
    root.querySelector(".lv-waiting").setAttribute("aria-label", words);
  }

  /** Tell Python how much room there is. */
  measure() {
    this.root.classList.toggle("lv-fit", getComputedStyle(this.root).getPropertyValue("--lv-fit").trim() === "1");
    const asked = this.outbox.waiting.some((message) => message.do === RESIZE);
    const room = neededRoom(this.root, asked);
    if (room) this.post(RESIZE, { value: room, gesture: "resize" });
  }

  pointerdown(event) {
    this.scrubbing = event.target.type === "range";
    this.handles.grab(event);
    this.lists.grab(event);
  }

  drop(event) {
    this.scrubbing = false;
    this.handles.drop(event);
    this.lists.drop();
  }

  touchstart(event) {
    if (event.target.closest("[data-drag]")) event.preventDefault(); // drag, do not scroll
  }

  /** Keep Jupyter's shortcuts, such as x to cut the cell, off a key. Those that run the cell or save stay. */
  claimKey({ target, key, shiftKey, ctrlKey, metaKey }) {
    if (!(target instanceof Node) || !this.root.contains(target)) return;
    const command = ctrlKey || metaKey;
    const runs = key === "Enter" && (shiftKey || command) && !target.matches(".lv-typing");
    const saves = command && key.toLowerCase() === "s";
    this.leftToJupyter = runs || saves;
    this.root.removeAttribute("data-lm-suppress-shortcuts"); // there, it would hold for all within
    target.toggleAttribute("data-lm-suppress-shortcuts", !this.leftToJupyter);
  }

  keydown(event) {
    if (this.leftToJupyter || !this.actOnKey(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  actOnKey(event) {
    const { key, target } = event;
    const command = event.ctrlKey || event.metaKey;
    const press = (button) => (button?.click(), Boolean(button));
    if (target.matches("input[type=text]")) {
      if (key === "Enter") this.enter(target);
      if (key === "Escape") this.dropDraft(target);
      return key === "Enter" || key === "Escape";
    }
    if (command && ["z", "y"].includes(key.toLowerCase())) {
      return press(this.find(key.toLowerCase() === "y" || event.shiftKey ? '["redo"]' : '["undo"]'));
    }
    if (key === "Escape") return press(this.root.querySelector(".lv-enlarged .lv-enlarge"));
    if (target.dataset.drag) return !command && !event.altKey && this.handles.key(target, event);
    if (this.lists.key(target, key)) return true;
    if (!target.matches(".lv-target") || !["Enter", " "].includes(key)) return false;
    this.post(target.dataset.do);
    return true;
  }

  // Ordinary controls.

  /** The first click on a box selects its value, so that typing replaces it. The next places the caret. */
  mousedown(event) {
    const { target } = event;
    const again = target === document.activeElement && (target === this.clickedBox || target.typing);
    if (target.type !== "text" || event.button || again) return;
    event.preventDefault();
    target.focus();
    target.select();
    this.clickedBox = target;
  }

  click({ target }) {
    const control = target.closest("button[data-do], .lv-target");
    if (control) this.post(control.dataset.do);
  }

  /** Enter what was typed, and go on to the box below or the next of a row, ready to type over it. */
  enter(box) {
    const cell = box.closest("td");
    const below = box.closest(".lv-entries") ? cell.nextElementSibling : box.closest("tr")?.nextElementSibling?.cells[cell.cellIndex];
    const next = below?.querySelector("input") ?? box;
    box.blur();
    if (box.parentNode.dataset.enter) this.post(box.parentNode.dataset.enter);
    this.clickedBox = null;
    next.focus();
    next.select();
  }

  /** A box keeps its text until Python has answered this. */
  submit(box, details) {
    box.awaited = true;
    this.post(box.dataset.do, details);
  }

  /** A browser sees no change in text that was typed over itself, or that a reload has brought back. */
  focusout({ target }) {
    if (target.type !== "text") return;
    const holdsDraft = "taken" in target.dataset && !target.awaited;
    if (target.typing || holdsDraft) this.change({ target });
  }

  dropDraft(box) {
    Object.assign(box, { typing: false, value: box.dataset.taken ?? box.spec[1].value });
    this.submit(box, { value: null, draft: true });
  }

  /** Python hears of each letter, so that a reload loses none. */
  input({ target }) {
    target.typing = target.type === "text" || (target.type === "range" && this.scrubbing);
    if (target.type === "text" && target.dataset.do) this.submit(target, { value: target.value, draft: true });
    if (target.type === "range") this.post(target.dataset.do, { value: Number(target.value), gesture: "scrub", dragging: this.scrubbing });
  }

  async change({ target }) {
    target.typing = false;
    if (!target.dataset.do || target.type === "range") return;
    if (target.type !== "file") return this.submit(target, { value: target.value });
    const [file] = target.files;
    if (!file) return;
    const content = file.size <= MAX_UPLOAD ? [await file.arrayBuffer()] : [];
    target.value = "";
    this.post(target.dataset.do, { value: file.name }, content);
  }

  paste(event) {
    const text = event.clipboardData.getData("text/plain").trimEnd();
    if (!event.target.matches("td input") || !/[\s;]/.test(text.trim())) return;
    event.preventDefault();
    event.target.typing = false;
    this.submit(event.target, { value: text });
  }

  // Pointing at a period lights it up in every panel, and pointing at a row or a word lights its shapes.

  point(event) {
    if (!this.handles.drag) this.attendTo(event.type === "pointermove" ? event.target : this.root, event.clientX);
  }

  focusin({ target }) {
    const box = target.getBoundingClientRect();
    this.attendTo(target.matches(".lv-geared") ? this.root : target, box.left + box.width / 2);
  }

  attendTo(target, clientX) {
    const [panel, row] = [target.closest("[data-periods]"), target.closest("[data-period]")];
    this.shapes = target.closest("[data-lights]")?.dataset.lights;
    this.light(panel ? this.periodAt(panel, clientX) : row ? Number(row.dataset.period) : null);
  }

  periodAt(panel, clientX) {
    const [left, scale] = JSON.parse(panel.dataset.periods);
    const { a: zoom, e: origin } = panel.getScreenCTM();
    return Math.round(left + (clientX - origin) / zoom / scale);
  }

  light(period) {
    this.period = period;
    for (const band of this.root.querySelectorAll(".lv-band")) {
      const [left, scale, last] = JSON.parse(band.parentNode.dataset.periods ?? "[]");
      const x = period != null && period > left && period <= last ? (period - 0.5 - left) * scale : null;
      if (x === band.litAt) continue; // touching the band would have the browser paint it again
      band.litAt = x;
      band.style.display = x === null ? "" : "inline";
      band.setAttribute("x", x ?? 0);
    }
    const name = CSS.escape(this.shapes ?? "");
    const lit = name ? [...this.root.querySelectorAll(`.lv-panel :is([data-id="${name}"], [data-id^="${name} "])`)] : [];
    for (const shape of this.root.querySelectorAll("[data-lit]")) if (!lit.includes(shape)) delete shape.dataset.lit;
    for (const shape of lit) shape.dataset.lit = "";
    for (const row of this.root.querySelectorAll("[data-period]")) {
      row.classList.toggle("lv-lit", Number(row.dataset.period) === period);
    }
  }
}
