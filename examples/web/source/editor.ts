/** Moving a tile: by dragging it, by tapping it and then its new cell, or with the keyboard. */
import { type Board, type Cell, isSameCell, type Move } from "./edits.js";

const ARROWS: Record<string, Cell> = {
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
};
const HEXAGON_ROW = Math.sqrt(0.75);

/** In pitches, with y downwards. */
function offsetOf(grid: string, { row, column }: Cell): [number, number] {
  if (grid === "hexagon") return [column + (row & 1) / 2, row * HEXAGON_ROW];
  return grid === "square" ? [column, row] : [column * HEXAGON_ROW, row + (column & 1) / 2];
}

export class TileEditor {
  private board: Board | undefined;
  private cursor: Cell | undefined;
  private held: Cell | undefined;
  /** The region that the cursor follows, since a change may number the cells anew. */
  private followed = -1;

  constructor(
    private readonly holder: HTMLElement,
    private readonly announce: (text: string) => void,
    private readonly move: (move: Move) => void,
  ) {
    let wasHeld = false;
    holder.addEventListener("pointerdown", (event) => {
      if (!this.board) return;
      wasHeld = Boolean(this.held);
      this.point(this.cellAt(event));
      if (!wasHeld) this.pickOrPut();
      holder.setPointerCapture(event.pointerId);
    });
    holder.addEventListener("pointermove", (event) => {
      if (this.held) this.point(this.cellAt(event));
    });
    holder.addEventListener("pointerup", () => {
      if (this.held && (wasHeld || !isSameCell(this.held, this.cursor!))) this.pickOrPut();
    });
    holder.addEventListener("keydown", (event) => {
      if (this.board && this.press(event.key)) event.preventDefault();
    });
  }

  /** After each new picture. */
  show(board: Board | undefined): void {
    // The picture of one move may arrive in the middle of the next.
    if (board?.grid !== this.board?.grid || board?.tiles.length !== this.board?.tiles.length)
      this.held = undefined;
    this.board = board;
    if (this.held && !board!.isMosaic)
      this.held = board!.tiles.find(({ region }) => region === this.followed);
    else if (!board?.isMosaic)
      this.cursor = board?.tiles.find(({ region }) => region === this.followed);
    this.drawMarks();
  }

  private press(key: string): boolean {
    const { row, column } = this.cursor ?? this.board!.tiles[0];
    const step = this.cursor ? ARROWS[key] : { row: 0, column: 0 };
    if (key in ARROWS) this.point({ row: row + step.row, column: column + step.column });
    else if ((key === "Enter" || key === " ") && this.cursor) this.pickOrPut();
    else if (key === "Escape") this.held = undefined;
    else return false;
    this.drawMarks();
    return true;
  }

  private regionOn(cell: Cell): number | undefined {
    return this.board!.tiles.find((tile) => isSameCell(tile, cell))?.region;
  }

  private point(cell: Cell): void {
    this.cursor = cell;
    this.announce(this.board!.names[this.regionOn(cell) ?? -1] ?? "An empty cell");
    this.drawMarks();
  }

  private pickOrPut(): void {
    const { held } = this,
      { row, column } = this.cursor!;
    const region = this.regionOn(held ?? { row, column });
    this.held = held || region === undefined ? undefined : { row, column };
    this.followed = region ?? -1;
    if (this.held) this.announce(`A tile of ${this.board!.names[region!]} is picked up.`);
    if (held && region !== undefined && !isSameCell(held, { row, column }))
      this.move({ region, from: held, to: { row, column } });
    this.drawMarks();
  }

  private get svg(): SVGSVGElement {
    return this.holder.querySelector("svg")!;
  }

  /** The centre of a cell on the page, and the pitch. */
  private placeOf(cell: Cell): [number, number, number] {
    const {
      grid,
      radius,
      tiles: [known],
    } = this.board!;
    const [x0, y0, kx, ky] = `${this.svg.dataset.origin} ${this.svg.dataset.scale}`
      .split(" ")
      .map(Number);
    const [u0, v0] = offsetOf(grid, known),
      [u, v] = offsetOf(grid, cell),
      pitch = 2 * radius * kx;
    return [x0 + kx * known.x + pitch * (u - u0), y0 + ky * known.y + pitch * (v - v0), pitch];
  }

  private cellAt({ clientX, clientY }: PointerEvent): Cell {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      this.svg.getScreenCTM()!.inverse(),
    );
    const [left, top, pitch] = this.placeOf({ row: 0, column: 0 });
    const [across, down] = offsetOf(this.board!.grid, { row: 2, column: 2 }).map(
      (two) => (pitch * two) / 2,
    );
    const row = Math.round((y - top) / down),
      column = Math.round((x - left) / across);
    const near = [-1, 0, 1].flatMap((r) =>
      [-1, 0, 1].map((c) => ({ row: row + r, column: column + c })),
    );
    const away = (cell: Cell): number =>
      Math.hypot(this.placeOf(cell)[0] - x, this.placeOf(cell)[1] - y);
    return near.sort((a, b) => away(a) - away(b))[0];
  }

  private drawMarks(): void {
    for (const mark of this.holder.querySelectorAll(".mark")) mark.remove();
    for (const [name, cell] of Object.entries({ held: this.held, cursor: this.cursor })) {
      if (!cell || !this.board) continue;
      const [cx, cy, pitch] = this.placeOf(cell);
      const mark = this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, "circle"));
      for (const [key, value] of Object.entries({ class: `mark ${name}`, cx, cy, r: pitch / 2 }))
        mark.setAttribute(key, String(value));
    }
  }
}
