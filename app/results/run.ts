import type { OptionValues } from './options.ts';
import type { Result } from './result.ts';

export interface SourceFile {
  fileName: string;
  sha256: string;
  importedAt: string;
}

/** A result with all that is needed to show it alone, and to say where it came from. */
export interface Run {
  /** A hash of the question, the data and the product version. */
  fingerprint: string;
  analysis: string;
  title: string;
  /** Null for an analysis that uses no data. */
  asOf: string | null;
  options: OptionValues;
  version: string;
  /** How many of its analysis's corrections it has. A run without the count has none. */
  corrections?: number;
  currency: string | null;
  synthetic: boolean;
  sources: SourceFile[];
  /** The names of the entities that have one besides their key. */
  names: Record<string, string>;
  result: Result;
}
