"""One colour for each concept, on a light and on a dark ground. The hues follow Okabe and Ito's palette."""

from typing import Literal

Colour = Literal[
    "ink",
    "muted",
    "faint",
    "paper",
    "demand",
    "limit",
    "production",
    "stock",
    "setup",
    "alert",
    "glow",
    "wash",
]

LIGHT: dict[Colour, str] = {
    "ink": "#1f2630",
    "muted": "#5f6b7a",
    "faint": "#d9dee5",
    "paper": "#ffffff",
    "demand": "#c85200",  # and the lower wall, which demand builds
    "limit": "#00805e",  # the upper wall: warehouse space, returns, releases, capacity
    "production": "#0a66b7",
    "stock": "#a8508d",
    "setup": "#8f6500",
    "alert": "#d4143c",
    "glow": "#b88700",  # the edge of a highlighter's stroke
    "wash": "#ffec99",  # and its middle, on which other marks can be read
}
DARK: dict[Colour, str] = {
    "ink": "#e8ecf1",
    "muted": "#a3adba",
    "faint": "#3a414b",
    "paper": "#111111",
    "demand": "#ff9147",
    "limit": "#35c9a0",
    "production": "#5cb3ff",
    "stock": "#e59bcd",
    "setup": "#ebc443",
    "alert": "#ff6480",
    "glow": "#ffe14d",
    "wash": "#111111",
}

TEXT_SIZE = 11
SENTENCE_SIZE = 12  # above the panels of a still picture
TITLE_SIZE = 13
