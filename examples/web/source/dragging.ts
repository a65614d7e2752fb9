/** Moving a circle by pointer or keyboard. The worker lays out, and this shifts the elements. */
import { ask } from "./ask.js";
import type { Work } from "./work.js";

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ARROW_PIXELS = 12;
/** In milliseconds after an arrow is released, so that several presses make one move. */
const ARROW_PAUSE = 500;

export function allowDragging(
  holder: HTMLElement,
  announce: (text: string) => void,
  change: (drag: (work: Work) => Promise<Work>) => void,
): void {
  const svg = (): SVGSVGElement => holder.querySelector("svg")!;
  const symbols = (): SVGElement[] => [
    ...holder.querySelectorAll<SVGElement>(".draggable #circles > *, .draggable #squares > *"),
  ];
  let held: { index: number; by: [number, number]; isOver: boolean } | undefined;
  let from = new DOMPoint(),
    picked = -1,
    timer = 0;

  async function follow(drag: NonNullable<typeof held>, work: Work): Promise<Work> {
    if (!symbols()[drag.index]) return work;
    const [kx, ky] = svg().dataset.scale!.split(" ").map(Number);
    const places = symbols().map((symbol) =>
      (symbol instanceof SVGCircleElement
        ? [symbol.cx, symbol.cy]
        : [(symbol as SVGRectElement).x, (symbol as SVGRectElement).y]
      ).map(({ baseVal }) => ({ baseVal, start: baseVal.value })),
    );
    const [x0, y0] = svg().dataset.origin!.split(" ").map(Number);
    const seen = symbols().map((symbol, k) => {
      const half = symbol instanceof SVGRectElement ? symbol.width.baseVal.value / 2 : 0;
      return [(places[k][0].start + half - x0) / kx, (places[k][1].start + half - y0) / ky];
    });
    await ask("hold", work, seen, 1 / Math.abs(kx));
    holder.classList.add("moving");
    try {
      const step = (): Promise<Float64Array> =>
        ask("drag", drag.index, drag.by[0] / kx, drag.by[1] / ky);
      let shown: Float64Array = new Float64Array(2 * places.length);
      while (!drag.isOver) {
        // The worker steps while the browser paints.
        const [moved] = await Promise.all([step(), new Promise(requestAnimationFrame)]);
        places.forEach(([x, y], k) => {
          if (moved[2 * k] === shown[2 * k] && moved[2 * k + 1] === shown[2 * k + 1]) return;
          x.baseVal.value = x.start + kx * moved[2 * k];
          y.baseVal.value = y.start + ky * moved[2 * k + 1];
        });
        shown = moved;
      }
      await step();
      return { ...work, kept: await ask("drop", work) };
    } finally {
      drag.isOver = true;
    }
  }

  /** A drag that begins before the last has settled waits its turn, and is not lost. */
  function hold(index: number): void {
    const drag = (held = { index, by: [0, 0] as [number, number], isOver: false });
    change((work) => follow(drag, work));
  }

  const onPage = (event: PointerEvent): DOMPoint =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg().getScreenCTM()!.inverse());
  function letGo(): void {
    if (held) held.isOver = true;
    held = undefined;
  }
  let pressed = -1;

  holder.addEventListener("pointerdown", (event) => {
    letGo();
    pressed = symbols().indexOf(event.target as SVGElement);
    if (pressed < 0) return;
    from = onPage(event);
    holder.setPointerCapture(event.pointerId);
  });
  // Browsers take no notice of touch-action on the shapes within an SVG, and would scroll.
  holder.addEventListener(
    "touchstart",
    (event) => {
      if (getComputedStyle(event.target as Element).cursor === "grab") event.preventDefault();
    },
    { passive: false },
  );
  holder.addEventListener("pointermove", (event) => {
    if (pressed < 0) return;
    const { x, y } = onPage(event);
    if (!held && Math.hypot(x - from.x, y - from.y) > 3) hold(pressed);
    if (held) held.by = [x - from.x, y - from.y];
  });
  holder.addEventListener("lostpointercapture", () => {
    pressed = -1;
    letGo();
  });
  holder.addEventListener("keydown", (event) => {
    const all = symbols();
    if (all.length && (event.key === "PageDown" || event.key === "PageUp")) {
      all[picked]?.classList.remove("picked");
      picked = (picked + (event.key === "PageDown" ? 1 : all.length - 1)) % all.length;
      all.at(picked)!.classList.add("picked");
      announce(all.at(picked)!.textContent ?? "");
    } else if (all[picked] && event.key in ARROWS) {
      if (!held) hold(picked);
      held!.by = [
        held!.by[0] + ARROW_PIXELS * ARROWS[event.key][0],
        held!.by[1] + ARROW_PIXELS * ARROWS[event.key][1],
      ];
      clearTimeout(timer);
    } else return;
    event.preventDefault();
  });
  holder.addEventListener("keyup", ({ key }) => {
    if (!(key in ARROWS)) return;
    clearTimeout(timer);
    timer = window.setTimeout(letGo, ARROW_PAUSE);
  });
  holder.addEventListener("blur", letGo);
}
