// Runs in a deck's page, for check_decks.py. It looks at the slide on the screen, as the room does.

window.checker = (() => {
  const SMALLEST = 18 / 720; // of the screen's height
  const SLACK = 1.5; // pixels
  const QUIET = 120; // ms without a change, after which the page has settled
  const MATPLOTLIB_GLYPH = 100; // the type size at which matplotlib stores its letters
  const NOT_SEEN = "mjx-container, option, title, desc, .lv-unseen"; // text for screen readers, or measured apart

  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const slides = async () => (await import(document.querySelector('script[src$="deck.js"]').src)).slides;
  const frame = () => new Promise(requestAnimationFrame);
  const quote = (text) => `"${text.trim().replace(/\s+/g, " ").slice(0, 40)}"`;
  const visible = (element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  const fontSize = (element) => parseFloat(getComputedStyle(element).fontSize);

  /** Wait until no board waits for Python and nothing changes. */
  async function settle() {
    let changed = true;
    const changes = new MutationObserver(() => (changed = true));
    changes.observe(document.getElementById("deck"), { subtree: true, childList: true, attributes: true });
    const deadline = performance.now() + 120_000;
    while (changed || document.querySelector("[data-pending]") || (await slides()).some((slide) => slide.lacksCopy)) {
      if (performance.now() > deadline) throw new Error("The slides never came to rest.");
      changed = false;
      await frame();
      await pause(QUIET);
    }
    changes.disconnect();
    await document.fonts.ready;
  }

  /** Put a slide on the screen as it is printed. Going by the address is far slower. */
  function show(number) {
    const slide = document.querySelectorAll(".slide")[number - 1];
    document.querySelector(".current").classList.remove("current");
    slide.parentElement.classList.add("current");
    for (const fragment of slide.querySelectorAll(".fragment")) fragment.toggleAttribute("data-shown", true);
    for (const answer of slide.querySelectorAll("details:not(.lv-board *)")) answer.open = true;
  }

  /** In a deck without moves, bring a shared board to its seat. In one of another size, it is laid out anew. */
  async function fetchPicture(number) {
    const slide = (await slides())[number - 1];
    const seat = slide.section.querySelector(".seat");
    if (!seat || slide.copy) return;
    const former = document.querySelector(`[data-picture="${seat.dataset.picture}"]:has(> [cell-index])`);
    slide.seatPicture();
    if (former.clientHeight !== seat.clientHeight) await settle();
  }

  async function printedFaults(number) {
    show(number);
    await fetchPicture(number);
    return faults();
  }

  /** What tells one moment of the lecture from another. */
  function moment() {
    const slide = document.querySelector(".current .slide");
    const all = (selector) => [...slide.querySelectorAll(selector)];
    const words = all(".lv-result, .lv-unseen, .lv-heading").map((element) => element.textContent);
    return [parseInt(slide.ariaLabel), all("[data-shown], details[open]").length, ...words];
  }

  // What is on a slide: each item has a name, an element, a box, and the size of its smallest type.

  function* lines(slide) {
    const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode()); ) {
      const element = node.parentElement;
      if (!node.data.trim() || element.closest(NOT_SEEN) || !visible(element)) continue;
      const matrix = element.getScreenCTM?.();
      const size = fontSize(element) * (matrix ? Math.hypot(matrix.a, matrix.b) : 1);
      const range = document.createRange();
      range.selectNode(node);
      for (const { x, y, width, height } of range.getClientRects()) {
        const leading = Math.max(height - 0.8 * size, 0); // the empty part of a line's box
        const box = new DOMRect(x, y + leading / 2, width, height - leading);
        if (width > SLACK) yield { name: quote(node.data), element, box, size };
      }
    }
  }

  function* formulas(slide) {
    for (const element of slide.querySelectorAll("mjx-math")) {
      const size = Math.min(...[...element.querySelectorAll("mjx-c")].map(fontSize));
      const name = `the formula ${quote(element.parentElement.textContent)}`;
      if (visible(element)) yield { name, element, box: element.getBoundingClientRect(), size };
    }
  }

  function* fields(slide) {
    for (const element of slide.querySelectorAll("input, select, textarea")) {
      const name = `the box ${quote(element.value)}`;
      if (visible(element)) yield { name, element, box: element.getBoundingClientRect(), size: fontSize(element) };
    }
  }

  async function figures(slide) {
    const found = [];
    for (const element of [...slide.querySelectorAll("img")].filter(visible)) {
      await element.decode().catch(() => {}); // one that did not load is reported as a bitmap
      const box = element.getBoundingClientRect();
      const width = Math.min(box.width, (box.height * element.naturalWidth) / element.naturalHeight);
      const isVector = element.src.startsWith("data:image/svg");
      const size = isVector ? smallestType(await (await fetch(element.src)).text(), width) : undefined;
      found.push({ name: "a figure", element, box, size });
    }
    return found;
  }

  /** The smallest type in an SVG file that is drawn `width` pixels wide. */
  function smallestType(source, width) {
    const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    svg.style.cssText = `position: fixed; width: ${width}px; height: auto; visibility: hidden`;
    const holder = document.body.appendChild(document.createElement("div"));
    holder.attachShadow({ mode: "open" }).append(svg); // or the file's own styles would restyle every slide
    const scale = (element) => Math.hypot(element.getScreenCTM().a, element.getScreenCTM().b);
    const texts = [...svg.querySelectorAll("text")].map((text) => fontSize(text) * scale(text));
    const outlines = [...svg.querySelectorAll('[id^="text_"] g[transform]:has(> use)')];
    const sizes = [...texts, ...outlines.map((outline) => MATPLOTLIB_GLYPH * scale(outline))];
    holder.remove();
    return Math.min(...sizes);
  }

  // The faults.

  const within = (inner, outer) =>
    inner.left >= outer.left - SLACK &&
    inner.right <= outer.right + SLACK &&
    inner.top >= outer.top - SLACK &&
    inner.bottom <= outer.bottom + SLACK;

  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;

  function isCutOff({ element, box }) {
    for (let around = element; around !== document.body; around = around.parentElement) {
      const clips = getComputedStyle(around).overflow !== "visible";
      const edges = around instanceof SVGSVGElement ? viewport(around) : around.getBoundingClientRect();
      if (clips && !within(box, edges)) return true;
    }
    return false;
  }

  /** An inner <svg> reports the box of what it holds, so use that of the outermost. */
  const viewport = (svg) => (svg.ownerSVGElement ?? svg).getBoundingClientRect();

  function scrolls(element) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const across = /auto|scroll/.test(overflowX) && element.scrollWidth > element.clientWidth + SLACK;
    const down = /auto|scroll/.test(overflowY) && element.scrollHeight > element.clientHeight + SLACK;
    return across || down;
  }

  async function faults() {
    for (const animation of document.getAnimations()) {
      if (animation.effect.getComputedTiming().endTime < Infinity) animation.finish();
    }
    const slide = document.querySelector(".current .slide");
    const seat = slide.querySelector(".seat");
    const items = [...lines(slide), ...formulas(slide), ...fields(slide), ...(await figures(slide))];
    const found = new Set();
    const least = SMALLEST * innerHeight;
    for (const [index, item] of items.entries()) {
      if (item.size === undefined) found.add("a bitmap, whose type cannot be measured: draw it as SVG");
      if (item.size < least - 0.05) found.add(`small type, ${item.size.toFixed(1)} px for ${least.toFixed(1)}: ${item.name}`);
      if (isCutOff(item)) found.add(`cut off: ${item.name}`);
      if (seat && !seat.contains(item.element) && overlap(item.box, seat.getBoundingClientRect())) {
        found.add(`overlap: ${item.name} and the picture beside it`);
      }
      for (const other of items.slice(index + 1)) {
        if (item.element !== other.element && overlap(item.box, other.box)) found.add(`overlap: ${item.name} and ${other.name}`);
      }
    }
    if (seat && !seat.querySelector(".lv-board, img, table")) found.add("empty: there is no picture beside the words");
    const room = slide.querySelector(".content").getBoundingClientRect();
    for (const block of [...slide.querySelectorAll(".part > *, .seat > *, .lv-board, .lv-board > *, .lv-panel")].filter(visible)) {
      const box = block.getBoundingClientRect();
      if (box.height && !within(box, room)) found.add(`cut off: no room for ${quote(block.textContent)}`);
    }
    for (const element of slide.querySelectorAll("*")) {
      if (scrolls(element) && visible(element)) found.add(`scrolls: ${quote(element.textContent)}`);
    }
    for (const code of slide.querySelectorAll(".highlight pre")) {
      const { lineHeight, paddingTop } = getComputedStyle(code);
      const rows = Math.round((code.clientHeight - 2 * parseFloat(paddingTop)) / parseFloat(lineHeight));
      if (rows > code.textContent.trimEnd().split("\n").length) found.add(`wraps: a line of ${quote(code.textContent)}`);
    }
    for (const error of slide.querySelectorAll('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror')) {
      found.add(`error: ${quote(error.textContent)}`);
    }
    for (const complaint of [...slide.querySelectorAll(".lv-result [role=alert]")].filter(visible)) {
      if (complaint.textContent.startsWith("This slide's move")) found.add(`error: ${complaint.textContent}`);
    }
    return [...found];
  }

  /** Whether every cell has run, every widget is drawn and every formula is typeset. */
  function ready() {
    const running = document.querySelector(".output:not(:has(.jp-OutputArea))");
    const widget = ".jp-OutputArea-output:not([data-mime-type])";
    const undrawn = document.querySelector(`${widget}:not(:has(> * > *)), .lv-board:empty, .jp-RenderedMarkdown:empty`);
    return Boolean(document.getElementById("MJX-CHTML-styles")) && !running && !undrawn;
  }

  return { ready, settle, moment, faults, printedFaults };
})();
