/** The one way to change the work. Changes run in turn, and take effect only if they can be drawn. */
import { remember } from "./storage.js";
import type { Work } from "./work.js";
import type { Drawn } from "./worker.js";

/** Gives the work that is wanted, and may draw it itself to try it. One that failed for want of a
 * decimal mark is tried again with one. */
export type Change = (work: Work, decimal?: string) => Work | Drawn | Promise<Work | Drawn>;

export interface View {
  draw(work: Work): Promise<Drawn>;
  show(drawn: Drawn): void;
  mayDropEdits(): boolean;
  /** `change` is the one that failed, if it was one. */
  fail(error: Error, change?: Change): void;
  /** As each task begins to wait, and as it ends. */
  setBusy(isBusy: boolean): void;
}

const MOST_STEPS = 200;

export class History {
  /** Undefined until the first picture is drawn. */
  present: Drawn | undefined;
  readonly past: Work[] = [];
  readonly future: Work[] = [];
  isRemembered = true;
  private last = Promise.resolve();
  private waiting = 0;

  constructor(private readonly view: View) {}

  /** For all that must see the changes before it, such as a download. */
  inTurn(task: () => Promise<unknown>, change?: Change): void {
    this.view.setBusy(++this.waiting > 0);
    this.last = this.last.then(async () => {
      await task().catch((error: Error) => this.view.fail(error, change));
      this.view.setBusy(--this.waiting > 0);
    });
  }

  begin(drawn: Drawn): void {
    this.present = drawn;
    this.view.show(drawn);
  }

  /** An edit by hand builds on those before it. Any other change must ask to drop them. */
  change(change: Change, isEdit = false): void {
    this.inTurn(async () => {
      const before = this.present!.work;
      const wanted = await change(before);
      if (wanted === before) return;
      const drawn = "work" in wanted ? wanted : await this.view.draw(wanted);
      const dropsEdits = !isEdit && before.kept && drawn.work.kept?.rows !== before.kept.rows;
      if (dropsEdits && !this.view.mayDropEdits()) return;
      this.past.push(before);
      this.past.splice(0, this.past.length - MOST_STEPS);
      this.future.length = 0;
      await this.become(drawn);
    }, change);
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  private step(from: Work[], to: Work[]): void {
    this.inTurn(async () => {
      if (!from.length) return;
      const drawn = await this.view.draw(from.at(-1)!);
      from.pop();
      to.push(this.present!.work);
      await this.become(drawn);
    });
  }

  private async become(drawn: Drawn): Promise<void> {
    this.begin(drawn);
    this.isRemembered = await remember(drawn.work);
  }
}
