import type { Block } from '../document.ts';
import { SLACK, type Part } from './fit.ts';

/** In points: the least of a table or text that may stay at the foot of a page, and what running over costs. */
const BREAK = { least: 110, cost: 85 };

/** Parts that follow one another over as many pages as they take. Charts give way, so that pages are full. */
export class Flow {
  readonly #height: number;
  /** A chart is printed last, when its size is settled. */
  readonly #sheets: (Block[] | { part: Part; size: number })[][] = [[]];
  /** The charts on the current page, and the points left on it. */
  #charts: { part: Part; size: number }[] = [];
  #room: number;
  /** Once something has run over a page, the room left is only an estimate. */
  #ranOver = false;

  constructor(pageHeight: number) {
    this.#height = pageHeight - SLACK;
    this.#room = this.#height;
  }

  #leastOf(part: Part | undefined): number {
    if (!part) return 0;
    if (part.kind === 'chart') return part.height(part.least);
    return part.kind === 'divisible'
      ? Math.min(BREAK.least, part.height(part.usual))
      : part.height(part.usual);
  }

  #stretchCharts(): void {
    for (const chart of this.#charts)
      while (chart.size < chart.part.most) {
        const more = chart.part.height(chart.size + 1) - chart.part.height(chart.size);
        if (more > this.#room) break;
        chart.size++;
        this.#room -= more;
      }
  }

  #turnPage(): void {
    if (this.#room === this.#height) return;
    this.#stretchCharts();
    this.#sheets.push([]);
    this.#ranOver = false;
    [this.#charts, this.#room] = [[], this.#height];
  }

  #place(part: Part): void {
    const sheet = this.#sheets[this.#sheets.length - 1];
    let size = part.usual;
    if (part.kind === 'chart') {
      while (size > part.least && part.height(size) > this.#room) size--;
      this.#charts.push({ part, size });
      sheet.push(this.#charts[this.#charts.length - 1]);
    } else sheet.push(part.print(size));
    this.#room -= part.height(size);
    this.#ranOver ||= this.#room < 0;
    while (this.#room < 0) [this.#charts, this.#room] = [[], this.#room + this.#height - BREAK.cost];
  }

  add(parts: Part[]): this {
    const waiting = [...parts];
    for (let part; (part = waiting.shift());) {
      // A heading keeps the start of what follows it.
      const needed = this.#leastOf(part) + (part.kind === 'heading' ? this.#leastOf(waiting[0]) : 0);
      if (needed > this.#room) {
        // A table can fill the foot of a page where a chart cannot, and so goes first.
        const next = waiting.findIndex(({ kind }) => kind !== 'chart');
        const table = waiting[next] as Part | undefined;
        if (
          part.kind === 'chart' &&
          table &&
          table.kind !== 'heading' &&
          this.#leastOf(table) <= this.#room
        ) {
          waiting.splice(next, 1);
          waiting.unshift(table, part);
          continue;
        }
        // Text and tables find their own place, where a page turned on an estimate could leave a gap.
        if (!this.#ranOver || part.kind === 'heading' || part.kind === 'chart') this.#turnPage();
      }
      this.#place(part);
    }
    return this;
  }

  /** Call it once, when all has been added. */
  sheets(): Block[][] {
    this.#stretchCharts();
    return this.#sheets.map((sheet) =>
      sheet.flatMap((entry) => (Array.isArray(entry) ? entry : entry.part.print(entry.size))),
    );
  }
}
