// What a deck asks of a board. posing.py says what a pose is.

const COPY = '["copy"]';
const FITTINGS = 3; // a copy's words may take more room than those on show, so it may need laying out again

class Posing {
  constructor(view) {
    this.view = view;
  }

  take(pose) {
    this.view.post('["pose"]', { value: pose });
  }

  /** A lifeless board in a pose, which fits the element that `holder` gives. An `earlier` one may still do. */
  async copy(pose, holder, earlier) {
    let copy = earlier;
    for (let n = 0; n < FITTINGS; n++) {
      const room = copy ? neededRoom(holder().appendChild(copy)) : plannedRoom(this.view.root);
      copy?.remove();
      if (!room) break;
      this.view.post(COPY, { value: { ...pose, room } });
      const page = await new Promise((resolve) => (this.receive = resolve));
      copy = Object.assign(document.createElement("div"), { className: "lv-board lv-fit lv-copy tex2jax_ignore" });
      patch(copy, page.slice(2));
    }
    return copy;
  }
}
