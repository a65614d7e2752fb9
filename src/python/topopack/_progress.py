"""A progress bar on standard error, which works in terminals and notebooks."""

import sys
import time

_WIDTH = 30
_SECONDS_BETWEEN_DRAWS = 0.1


class ProgressBar:
    def __init__(self, most_steps: int) -> None:
        self._most_steps = max(most_steps, 1)
        self._due = 0.0

    def _draw(self, share: float, note: str, end: str = "") -> None:
        bar = "#" * round(_WIDTH * min(share, 1))
        print(f"\rtopopack |{bar:<{_WIDTH}}| {note:<32}", end=end, file=sys.stderr, flush=True)

    def update(self, stage: str, steps: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + _SECONDS_BETWEEN_DRAWS
            self._draw(steps / self._most_steps, f"{stage} {steps}/{self._most_steps}")

    def close(self, steps: int, finished: bool) -> None:
        note = f"{'done' if finished else 'stopped'} after {steps} steps"
        self._draw(1 if finished else steps / self._most_steps, note, end="\n")
