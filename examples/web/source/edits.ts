/** Tiles, and moving them by hand. */
import type { Feature } from "geojson";
import type { Cartogram, LayoutRow } from "topopack";
import { nameOf } from "./maps.js";

export interface Cell {
  row: number;
  column: number;
}

/** What the editor needs of a map of tiles. Lengths are in the layout's units. */
export interface Board {
  grid: string;
  radius: number;
  isMosaic: boolean;
  tiles: (Cell & { x: number; y: number; region: number })[];
  names: string[];
  /** Of each region: its tiles, less those that its value is worth. */
  surplus: number[];
}

export interface Move {
  region: number;
  from: Cell;
  to: Cell;
}

export const isSameCell = (a: Partial<Cell>, b: Partial<Cell>): boolean =>
  a.row === b.row && a.column === b.column;

export function boardOf(made: Cartogram<Feature>): Board | undefined {
  if (!made.grid) return undefined;
  const tiles = made.nodes.flatMap(({ tiles, row = 0, column = 0, x, y }, region) =>
    (tiles ?? [{ row, column, x, y }]).map((tile) => ({ ...tile, region })),
  );
  return {
    grid: made.grid,
    radius: made.nodes[tiles[0].region].r,
    isMosaic: Boolean(made.nodes[0].tiles),
    tiles,
    names: made.nodes.map(({ feature, index }) => nameOf(feature) ?? String(index)),
    surplus: made.nodes.map(
      ({ tiles, tilesDue }) => (tiles?.length ?? 1) - (tilesDue ?? tiles?.length ?? 1),
    ),
  };
}

/** A quick move is made on the picture before the last, and a change may number the cells anew. */
function renumbered({ tiles, isMosaic }: Board, move: Move): Move {
  const own = tiles.filter(({ region }) => region === move.region);
  if (own.some((tile) => isSameCell(tile, move.from))) return move;
  if (isMosaic) throw new Error("that tile had moved already; pick it up again");
  const { row, column } = own[0];
  const to = {
    row: move.to.row + row - move.from.row,
    column: move.to.column + column - move.from.column,
  };
  return { ...move, from: { row, column }, to };
}

/** To an empty cell the tile moves. Onto another it swaps, or in a mosaic joins that one's region. */
export function moveTile(made: Cartogram<Feature>, move: Move): LayoutRow[] {
  const { from, to } = renumbered(boardOf(made)!, move);
  const tiles = made.layout();
  const rows = tiles.map(({ id, row, column, grid }): LayoutRow => ({ id, row, column, grid }));
  const [own, other] = [from, to].map((cell) => tiles.findIndex((tile) => isSameCell(tile, cell)));
  if (other < 0 || !made.nodes[0].tiles) {
    Object.assign(rows[own], to);
    if (other >= 0) Object.assign(rows[other], from);
    return rows;
  }
  const { id, x, y, r } = tiles[own];
  const board = boardOf(made)!;
  const nameOn = (cell: Cell): string =>
    board.names[board.tiles.find((tile) => isSameCell(tile, cell))!.region];
  const isBeside = (tile: LayoutRow): boolean => Math.hypot(tile.x! - x!, tile.y! - y!) < 2.2 * r!;
  if (!tiles.some((tile) => tile.id === tiles[other].id && isBeside(tile)))
    throw new Error(`that tile of ${nameOn(from)} does not border on ${nameOn(to)}`);
  if (tiles.filter((tile) => tile.id === id).length === 1)
    throw new Error(`that is the last tile of ${nameOn(from)}`);
  rows[own].id = tiles[other].id;
  return rows;
}
