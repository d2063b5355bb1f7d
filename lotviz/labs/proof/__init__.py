"""Proofs that run on the reader's own instance. Each has a file, which opens with its sentences."""

from __future__ import annotations

from functools import lru_cache

from IPython.display import Markdown, display
from numpy.typing import ArrayLike

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_walls
from lotviz.boards.elements import button, element, extra
from lotviz.boards.formulas import MARKED, as_plain_text, with_formulas
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Aside, Figure, Page, Words
from lotviz.boards.parts import Event
from lotviz.boards.planner import Planner, same_staircase, with_loose_steps
from lotviz.boards.stepper import Stepper
from lotviz.boards.svg import Element
from lotviz.drawing.scene import Label, Scene
from lotviz.drawing.window import Window
from lotviz.errors import InputError, LotvizError
from lotviz.labs.proof import (
    extreme_optimum,
    feasibility,
    no_cycle,
    order_assignment,
    split_arcs,
    zero_inventory,
)
from lotviz.labs.proof.findings import Finding, Proof, staircase
from lotviz.models import LSP, Instance, Plan, conversion
from lotviz.models.fields import format_given, suggestion

PROOFS = {
    "feasibility": feasibility.PROOF,
    "split_arcs": split_arcs.PROOF,
    "no_cycle": no_cycle.PROOF,
    "extreme_optimum": extreme_optimum.PROOF,
    "zero_inventory": zero_inventory.PROOF,
    "order_assignment": order_assignment.PROOF,
}
COLOURS = {"✓": "limit", "✗": "alert", "–": "muted", "•": "muted"}
READING_TIME = 5000  # milliseconds between two sentences that are played
HEIGHT = 450
UNREACHED = "It rests on the sentence that fails."


@lab_function
def proof(
    name: str = "no_cycle",
    instance: Instance | str | None = None,
    plan: Plan | ArrayLike | None = None,
    *,
    panels: Panels = None,
) -> ProofLab:
    """A proof beside its picture, a sentence at a time. Each is checked on the instance and the plan in view.

    Its panels are "sentences", "picture" and "lots".

    Parameters
    ----------
    plan
        The lots to check it on. By default, a plan with loose steps.
    name
        "feasibility", "split_arcs", "no_cycle", "extreme_optimum", "zero_inventory" or "order_assignment".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.proof("zero_inventory", "cider")
    <ProofLab: Theorem 3: ✗ sentence 3 fails here>
    """
    if not isinstance(name, str) or name not in PROOFS:
        raise InputError(f"There is no proof {format_given(name)}; {suggestion(name, PROOFS)}")
    chosen = PROOFS[name]
    start = BoardState.of(chosen.example if instance is None else instance)
    if instance is None and plan is None:
        plan = chosen.lots
    if isinstance(chosen.example, LSP) and not isinstance(start.instance, LSP):
        link = conversion(start.instance, to="LSP")
        start, plan = BoardState.of(link.target), None if plan is None else link.forward(plan)
    return ProofLab(chosen, with_loose_steps(start, plan))._only(panels)


class ProofLab(Lab):
    """The widget that `proof` returns."""

    def __init__(self, shown: Proof, start: BoardState) -> None:
        self._proof = shown
        editor = Editor(start, self._require, same_staircase)
        self._planner = Planner(editor)
        self._stepper = Stepper(lambda: range(len(shown.sentences)), READING_TIME)
        self._findings = lru_cache(maxsize=1)(self._check)
        super().__init__(editor, self._planner, self._stepper)
        self._last_failed = self._failed()

    def _require(self, instance: Instance) -> None:
        if not isinstance(self._proof.example, LSP):
            require_walls(instance)
        elif not isinstance(instance, LSP):
            raise InputError("This proof is about orders; convert the instance to LSP first.")

    def _check(self, state: BoardState) -> list[Finding]:
        """A finding for every sentence. Those that were not reached keep the last picture."""
        try:
            found = list(self._proof.check(state.instance, state.plan))
        except LotvizError as error:
            found = [Finding("✗", str(error), staircase(state.plan))]
        why = UNREACHED if found[-1].mark == "✗" else found[-1].numbers
        return found + [Finding("–", why, found[-1].picture)] * (len(self._proof.sentences) - len(found))

    def _failed(self) -> int | None:
        """The number of the first sentence that fails."""
        findings = self._findings(self._editor.state)
        return next((n for n, finding in enumerate(findings, 1) if finding.mark == "✗"), None)

    def _take(self, name: str, action: str, event: Event) -> None:
        """A sentence that has just failed comes up, once the hand has let go."""
        super()._take(name, action, event)
        if not event.dragging and (failed := self._failed()) != self._last_failed:
            self._last_failed = failed
            if failed:
                self._stepper.playing = False
                self._stepper.move_to(failed - 1)

    def _can_start_here(self) -> bool:
        return True

    def _call(self, file: str) -> list[str]:
        name = next(name for name, proof in PROOFS.items() if proof is self._proof)
        return ["labs.proof", f'"{name}"', file]

    def _own_page(self) -> Page:
        findings, now = self._findings(self._editor.state), self._stepper.position
        status = Words(f"{self._proof.title}: sentence {now + 1} of {len(findings)}")
        if failed := self._failed():
            status = Words(f"{self._proof.title}: ✗ sentence {failed} fails here", "alert")
        whole = self._editor.window(self._room.width)
        colours = {
            mark.name: getattr(mark, "colour", "ink")
            for mark in findings[now].picture(whole).marks
            if not isinstance(mark, Label)
        }
        sentences = [self._sentence(n, finding, colours) for n, finding in enumerate(findings)]
        worded = self._proof.worded_for(self.instance)
        sentence = MARKED.sub(r"\g<words>", worded.sentences[now])
        words = Aside(
            element("div", *sentences, css="lv-proof", role="list", aria_live="polite"),
            HEIGHT,
            summary=f"{sentence} {findings[now].mark} {findings[now].numbers}",
            main=True,
            name="sentences",
        )
        figures = [
            Figure("picture", lambda window: self._with_handles(findings[now], window), 3.4, main=True)
        ]
        controls = self._stepper.controls()
        if self._proof.lots:
            figures.append(Figure("lots", self._planner.lots_scene))
            controls.append(extra(button("Take the optimum", "optimum")))
        claim = Words(worded.claim if self._room.shows("sentences") else as_plain_text(sentence))
        widths = (1, 1.2 if self._room.height else 1.55)  # a slide cannot scroll
        return Page(
            controls, status, claim, [[words], figures], widths=widths, height=HEIGHT, instance_tab=True
        )

    def _with_handles(self, finding: Finding, window: Window) -> Scene:
        """In a corridor the reader's own staircase can be dragged, wherever the proof has moved it."""
        scene = finding.picture(window)
        if any(mark.name == "band" for mark in scene.marks) and self._proof.lots:
            bottom, top = scene.y
            return scene.plus(
                h._replace(quiet=True) for h in self._planner.staircase_handles(window, top - bottom)
            )
        return scene

    def _sentence(self, n: int, finding: Finding, colours: dict[str, str]) -> Element:
        """Marked words take the colour of their shapes, while those are in the picture."""
        now, parts = self._stepper.position, MARKED.split(self._proof.worded_for(self.instance).sentences[n])
        text = with_formulas(parts[0])
        for words, shape, rest in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            tints = [
                c
                for name, c in colours.items()
                if f"{name} ".startswith(f"{shape} ") and c not in ("faint", "wash", "paper", "muted")
            ]
            tint = "setup" if "glow" in tints else next(iter(tints), "")
            marked = element(
                "span", words, css=f"lv-{tint}", data_lights=shape, tabindex=0 if n == now else None
            )
            text += [marked if tints else words, *with_formulas(rest)]
        mark, colour = finding.mark, COLOURS[finding.mark]
        children = [
            element("b", mark, css=f"lv-{colour}"),
            element("span", *text, " ∎" if n == self._stepper.last else ""),
        ]
        if n == now or mark == "✗":
            is_idle = mark == "–" and finding.numbers != UNREACHED and n < self._stepper.last
            numbers = f"Nothing to do here. {finding.numbers}" if is_idle else finding.numbers
            children.append(element("span", *with_formulas(numbers), css=f"lv-finding lv-{colour}"))
        css = "lv-sentence lv-later" if n > now else "lv-sentence"
        return element("div", *children, css=css, role="listitem", aria_current="step" if n == now else None)

    def _ipython_display_(self) -> None:
        """After the still picture comes the whole proof, for readers without a kernel."""
        super()._ipython_display_()
        sentences = self._proof.worded_for(self.instance).sentences
        steps = "\n".join(f"{n}. {text}" for n, text in enumerate(sentences, 1))
        whole = MARKED.sub(r"\g<words>", f"*Proof.*\n\n{steps} ∎").replace("′", "'")
        display(Markdown(f'<div class="lv-to-read">\n\n{whole}\n\n</div>'))
