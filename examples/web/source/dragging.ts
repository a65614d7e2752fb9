/** Moving a circle by pointer or keyboard. The worker lays out, and this shifts the elements. */
import { ask } from "./ask.js";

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
  finish: (moved: Promise<unknown>) => void,
): void {
  const svg = (): SVGSVGElement => holder.querySelector("svg")!;
  const symbols = (): SVGElement[] => [
    ...holder.querySelectorAll<SVGElement>(".draggable #circles > *, .draggable #squares > *"),
  ];
  let held: { index: number; by: [number, number]; isOver: boolean } | undefined;
  let from = new DOMPoint(),
    picked = -1,
    timer = 0;

  async function follow(drag: NonNullable<typeof held>): Promise<void> {
    const [kx, ky] = svg().dataset.scale!.split(" ").map(Number);
    const places = symbols().map((symbol) =>
      (symbol instanceof SVGCircleElement
        ? [symbol.cx, symbol.cy]
        : [(symbol as SVGRectElement).x, (symbol as SVGRectElement).y]
      ).map(({ baseVal }) => ({ baseVal, start: baseVal.value })),
    );
    holder.classList.add("moving");
    try {
      for (let isLast = false; !isLast; ) {
        isLast = drag.isOver;
        const moved = await ask("drag", drag.index, drag.by[0] / kx, drag.by[1] / ky);
        await new Promise(requestAnimationFrame);
        places.forEach(([x, y], k) => {
          x.baseVal.value = x.start + kx * moved[2 * k];
          y.baseVal.value = y.start + ky * moved[2 * k + 1];
        });
      }
    } finally {
      await ask("drop", true).finally(() => (held = undefined));
    }
  }

  function hold(index: number): void {
    held = { index, by: [0, 0], isOver: false };
    finish(follow(held));
  }

  const onPage = (event: PointerEvent): DOMPoint =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg().getScreenCTM()!.inverse());
  const letGo = (): void => void (held && (held.isOver = true));
  let pressed = -1;

  holder.addEventListener("pointerdown", (event) => {
    pressed = held ? -1 : symbols().indexOf(event.target as SVGElement);
    if (pressed < 0) return;
    from = onPage(event);
    holder.setPointerCapture(event.pointerId);
  });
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
