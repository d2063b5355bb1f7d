"""The course's live labs, one to a file.

Each takes an instance, a file or the name of an example, has a default, and returns a board, whose
`instance` and `plan` follow the edits, and whose `save` writes its picture to a file.
"""

from lotviz.labs.beat_the_optimum import beat_the_optimum
from lotviz.labs.conjectures import conjectures
from lotviz.labs.custom import custom
from lotviz.labs.cuts import cuts
from lotviz.labs.envelope import envelope
from lotviz.labs.four_models import four_models
from lotviz.labs.gallery import gallery
from lotviz.labs.love import both_networks, love
from lotviz.labs.polytope import polytope
from lotviz.labs.proof import proof
from lotviz.labs.reformulation import reformulation
from lotviz.labs.rules_of_thumb import rules_of_thumb
from lotviz.labs.sweep import sweep
from lotviz.labs.time_windows import time_windows
from lotviz.labs.transformation import transformation
from lotviz.labs.vary import vary
from lotviz.labs.wagner_whitin import wagner_whitin

__all__ = [
    "beat_the_optimum",
    "both_networks",
    "conjectures",
    "custom",
    "cuts",
    "envelope",
    "four_models",
    "gallery",
    "love",
    "polytope",
    "proof",
    "reformulation",
    "rules_of_thumb",
    "sweep",
    "time_windows",
    "transformation",
    "vary",
    "wagner_whitin",
]
