import { dataProblem } from '../errors.ts';
import type { Conflict } from '../series/batch.ts';
import type { Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import type { Choices, ColumnUse, Setting } from './choices.ts';

export interface Decision {
  setting: Setting;
  value: string | number;
  source: 'chosen' | 'file' | 'remembered' | 'guess';
  /** The evidence for a guess. */
  why?: string;
}

/** What the file leaves open. The text gives the cause; each host adds its own way to answer. */
export interface Question {
  setting: Setting | 'columns' | 'sheets' | 'overwrite';
  text: string;
}

export interface BadCell {
  place: string;
  text: string;
}

export interface ColumnReport {
  label: string;
  use: ColumnUse;
  example: string;
}

/** How one file was understood. It is shown before the import, and stored with the batch. */
export interface ImportReport {
  decisions: Decision[];
  questions: Question[];
  /** The first few of `badCount`. */
  badCells: BadCell[];
  badCount: number;
  notes: string[];
  conflicts: Conflict[];
  /** The top left corner of the file, as it is written. */
  corner: string[][];
  columns: ColumnReport[];
  sheets: { name: string; use: string }[];
  /** Under which a corrected mapping is remembered. `measure` is whether that choice may carry over. */
  layouts: { key: string; measure: boolean }[];
}

type Value<Name extends Setting> = NonNullable<Choices[Name]>;
type UseOf<Kind extends 'columns' | 'sheets'> = NonNullable<Choices[Kind]>[string];

export interface SettingEvidence<Name extends Setting> {
  /** What the file itself says. */
  stated?: Value<Name>;
  guess?: [value: Value<Name> | undefined, why: string];
  /** Asked when nothing else settles it. Reading goes on with the stand-in, to find every question at once. */
  ask?: [standIn: Value<Name>, text: string];
}

const MOST_BAD_CELLS = 500;

export function emptyReport(): ImportReport {
  return {
    decisions: [],
    questions: [],
    badCells: [],
    badCount: 0,
    notes: [],
    conflicts: [],
    corner: [],
    columns: [],
    sheets: [],
    layouts: [],
  };
}

/** Settles each setting of one file, and keeps the report of it. */
export class ImportLog {
  readonly report = emptyReport();
  readonly fileName: string;
  readonly chosen: Choices;
  /** Whether to read only a table's main figures. */
  mainOnly = false;
  readonly #memory: Record<string, Choices>;
  readonly #conflicts = new Map<string, Conflict>();
  #remembered: Choices = {};

  constructor(fileName: string, chosen: Choices = {}, memory: Record<string, Choices> = {}) {
    this.fileName = fileName;
    this.chosen = chosen;
    this.#memory = memory;
  }

  /** Takes up what the user said about an earlier file of this layout. */
  recall(layout: ImportReport['layouts'][number] | undefined): void {
    this.#remembered = (layout && this.#memory[layout.key]) ?? {};
    if (layout && !this.report.layouts.some(({ key }) => key === layout.key))
      this.report.layouts.push(layout);
    for (const [label, use] of Object.entries({ ...this.#remembered.columns, ...this.#remembered.sheets }))
      if (!this.chosen.columns?.[label] && !this.chosen.sheets?.[label])
        this.note(`"${label}" is read as ${use}, as in the last file of this layout.`);
  }

  /** The user's word about a column or a sheet, whose name may differ in case. */
  useOf<Kind extends 'columns' | 'sheets'>(kind: Kind, label: string): UseOf<Kind> | undefined {
    const uses = Object.entries({ ...this.#remembered[kind], ...this.chosen[kind] });
    return uses.find(([name]) => name.toLowerCase() === label.toLowerCase())?.[1] as UseOf<Kind> | undefined;
  }

  /** The user outranks the file, which outranks an earlier file, which outranks a guess. */
  settle<Name extends Setting>(setting: Name, evidence: SettingEvidence<Name>): Value<Name> | undefined {
    const { stated, guess, ask } = evidence;
    const chosen = this.chosen[setting];
    if (chosen !== undefined && stated !== undefined && chosen !== stated)
      this.note(`The file says ${stated}, but is read as ${chosen}, as chosen.`);
    const candidates = [
      [chosen, 'chosen'],
      [stated, 'file'],
      [this.#remembered[setting], 'remembered'],
      [guess?.[0], 'guess'],
    ] as const;
    for (const [value, source] of candidates) {
      if (value === undefined) continue;
      this.record({ setting, value, source, why: source === 'guess' ? guess?.[1] : undefined });
      return value as Value<Name>;
    }
    if (ask) this.ask({ setting, text: ask[1] });
    return ask?.[0];
  }

  record(decision: Decision): void {
    const same = ({ setting, value, source }: Decision): boolean =>
      setting === decision.setting && value === decision.value && source === decision.source;
    if (!this.report.decisions.some(same)) this.report.decisions.push(decision);
  }

  note(text: string): void {
    if (!this.report.notes.includes(text)) this.report.notes.push(text);
  }

  /** `text` follows the file's name, and gives the cause and the cure. */
  refuse(text: string): never {
    throw dataProblem(`${this.fileName} ${text}`);
  }

  ask(question: Question): void {
    if (!this.report.questions.some(({ setting }) => setting === question.setting))
      this.report.questions.push(question);
  }

  conflict(entity: string, measure: Measure, day: Day): void {
    const key = `${measure} ${entity}`;
    const known = this.#conflicts.get(key);
    if (known) return void known.count++;
    const conflict = { entity, measure, day, count: 1 };
    this.#conflicts.set(key, conflict);
    this.report.conflicts.push(conflict);
  }

  bad(place: string, text: string): void {
    if (this.report.badCount++ < MOST_BAD_CELLS) this.report.badCells.push({ place, text });
  }
}
