import type { Dataset, Observation } from '../series/dataset.ts';
import { isoDate, type Day } from '../series/dates.ts';
import type { Entity } from '../series/entities.ts';
import type { Measure } from '../series/measures.ts';
import type { QualityFinding } from '../series/quality.ts';
import { lastDay } from '../series/series.ts';
import type { BankRecord } from './banks.ts';
import type { Departure } from './departures.ts';
import type { Figure, Filings, Input } from './filings.ts';
import { FRESHNESS } from './freshness.ts';
import { gap, missing, type Gap, type OrGap } from './gap.ts';
import { marketPositionOf, type MarketPosition } from './market-position.ts';
import { capitalNeeded, RATIO_ITEMS, REGULATORY_RATIOS, type FiledRatio, type Ratios } from './ratios.ts';
import type { Rules } from './rules.ts';
import { judge, type Verdict } from './verdict.ts';

/** Once capital has fallen by this share, a ratio from before the fall can no longer show that the bank is sound. */
const MATERIAL_FALL = 0.1;

const FILED_RATIOS = [...REGULATORY_RATIOS, 'book'] as const;

/** What a bank looks like on a day. Every analysis asks here, so that none reads a filing in its own way. */
export class Bank {
  readonly entity: Entity;
  readonly day: Day;
  /** The last day whose filings are known: `day` less the publication lag. */
  readonly knownBy: Day;
  readonly #record: BankRecord;
  #ratios: Ratios<FiledRatio> | undefined;
  #market: OrGap<MarketPosition> | undefined;
  #rules: Rules | undefined;
  #verdict: Verdict | undefined;

  constructor(record: BankRecord, day: Day) {
    this.#record = record;
    this.entity = record.entity;
    this.day = day;
    this.knownBy = day - record.lag;
  }

  get key(): string {
    return this.entity.key;
  }

  /** The dataset that it was read from, whose day may be later than its own. */
  get data(): Dataset {
    return this.#record.data;
  }

  /** Its figures on every day. Read no filing dated after `knownBy`. */
  get filings(): Filings {
    return this.#record.filings;
  }

  /** The same bank on an earlier day. */
  on(day: Day): Bank {
    return day >= this.day ? this : new Bank(this.#record, day);
  }

  /** Set once it has left. It then belongs on no list but that of those who have. */
  get departure(): Departure | undefined {
    const departure = this.#record.departure();
    return departure && departure.day <= this.day ? departure : undefined;
  }

  isStale(filed: Day): boolean {
    return this.knownBy - filed > FRESHNESS.balanceSheet.stale;
  }

  isTooOld(filed: Day): boolean {
    return this.knownBy - filed > FRESHNESS.balanceSheet.tooOld;
  }

  /** The last known figure of a filing, unless it is too old to use. */
  figure(measure: Measure): Figure | undefined {
    const figure = this.filings.last(measure, this.knownBy);
    return figure && !this.isTooOld(figure.day) ? figure : undefined;
  }

  /** The date of the last known filing that has all of these items, unless it is too old to use. */
  lastFilingWith(...measures: Measure[]): Day | undefined {
    const day = this.filings.lastDayWith(measures, this.knownBy);
    return day === undefined || this.isTooOld(day) ? undefined : day;
  }

  /** One item over another, from the last filing that has both. A base that is not positive counts as none. */
  quotient(capital: Measure, base: Measure): FiledRatio | undefined {
    const { filings } = this;
    let day = filings.lastDayWith([capital, base], this.knownBy);
    for (; day !== undefined && !this.isTooOld(day); day = filings.lastDayWith([capital, base], day - 1)) {
      const above = filings.on(capital, day);
      const below = filings.on(base, day);
      if (above && below && below.value > 0)
        return { capital: above.value, base: below.value, day, inputs: above.inputs.concat(below.inputs) };
    }
    return undefined;
  }

  /** Its regulatory ratios and book equity over assets, as far as its filings give them. */
  get ratios(): Ratios<FiledRatio> {
    if (this.#ratios) return this.#ratios;
    const ratios: Ratios<FiledRatio> = {};
    for (const id of FILED_RATIOS) {
      const ratio = this.quotient(...RATIO_ITEMS[id]);
      if (ratio) ratios[id] = ratio;
    }
    const isCurrent = ratios.tier1_leverage?.day === this.filings.lastDay('tier1_capital', this.knownBy);
    const onTotal = isCurrent ? undefined : this.quotient('tier1_capital', 'total_assets');
    if (onTotal && onTotal.day > (ratios.tier1_leverage?.day ?? -Infinity))
      ratios.tier1_leverage = { ...onTotal, standIn: true };
    return (this.#ratios = ratios);
  }

  /** The stored values behind `ratios`. */
  get ratioInputs(): Input[] {
    return Object.values(this.ratios).flatMap(({ inputs }) => inputs);
  }

  get market(): OrGap<MarketPosition> {
    return (this.#market ??= marketPositionOf(this));
  }

  /** The rules in force on the date of its last regulatory filing. */
  get rules(): Rules {
    if (this.#rules) return this.#rules;
    const { ratios } = this;
    const filed = Math.max(...REGULATORY_RATIOS.map((id) => ratios[id]?.day ?? -Infinity));
    const day = filed === -Infinity ? this.knownBy : filed;
    const { rulesFor, ownCet1, ownLeverage } = this.#record;
    return (this.#rules = rulesFor({
      day,
      electsCommunityRatio:
        this.filings.valueOn('community_bank_election', day) === 1 && ratios.tier1_ratio?.day !== day,
      reportsExposure:
        !!ratios.exposure_leverage &&
        ratios.exposure_leverage.day >= (ratios.tier1_leverage?.day ?? -Infinity),
      ownCet1,
      ownLeverage,
      older: this.#olderRatios(),
    }));
  }

  #olderRatios(): Rules['older'] {
    const older: Rules['older'] = {};
    for (const id of REGULATORY_RATIOS) {
      const ratio = this.ratios[id];
      const latest = ratio && this.filings.lastDay(RATIO_ITEMS[id][0], this.knownBy);
      if (!ratio || latest === undefined || (latest <= ratio.day && !this.isStale(ratio.day))) continue;
      const capital = this.filings.valueOn(RATIO_ITEMS[id][0], latest) ?? NaN;
      older[id] = {
        day: ratio.day,
        refuted: capital < ratio.capital - MATERIAL_FALL * Math.abs(ratio.capital),
      };
    }
    return older;
  }

  /** Whether its filings alone put it below a minimum or over this limit on book leverage. */
  failsOnBooks(bookLimit: number): boolean {
    const { book } = this.ratios;
    return this.verdict.breaches.length > 0 || (!!book && capitalNeeded(book, 1 / bookLimit) > 0);
  }

  get verdict(): Verdict {
    return (this.#verdict ??= judge(this.ratios, this.rules));
  }

  /** An insurer's separate accounts as last reported by a filing's date; nothing if it has none. */
  separateAccounts(filed: Day): Figure | undefined {
    const separate = this.filings.last('separate_accounts', filed);
    return separate?.value ? separate : undefined;
  }

  /**
   * What a loss on assets is a share of, on the filing of this date: total assets, else average assets or
   * exposure, less the separate accounts, whose losses fall on policyholders.
   */
  assetsAtRisk(filed: Day): Figure | undefined {
    const assets = (['total_assets', 'average_assets', 'leverage_exposure'] as const).reduce<
      Figure | undefined
    >((found, measure) => (found && found.value > 0 ? found : this.filings.on(measure, filed)), undefined);
    if (!assets || assets.value <= 0) return undefined;
    const separate = this.separateAccounts(filed);
    if (!separate) return assets;
    // Separate accounts beyond the assets must be wrong, and would spare the bank any loss.
    const value = assets.value - separate.value;
    return value > 0 ? { value, day: filed, inputs: [...assets.inputs, ...separate.inputs] } : undefined;
  }

  /** Its prices or returns from a day on, as an input; by default, all. */
  quotesInput(from = -Infinity): Input[] {
    const quotes = this.data.quotes(this.key);
    return quotes ? [{ measure: quotes.measure, from, day: Math.min(this.day, lastDay(quotes)) }] : [];
  }

  /** The open quality findings that touch any of these inputs. */
  doubts(inputs: readonly Input[]): QualityFinding[] {
    return this.#record.doubts.touching(inputs);
  }

  /** Set while a change of units in its prices since `from`, or in its market value, waits for a decision. */
  marketDoubt(from?: Day): Gap | undefined {
    const inputs = [...this.quotesInput(from), ...(this.filings.last('market_cap', this.day)?.inputs ?? [])];
    return inputs.reduce<Gap | undefined>(
      (found, input) => found ?? this.#record.doubts.blocking(input),
      undefined,
    );
  }

  /** The stored values behind these inputs, each once and with its file. */
  sources(inputs: readonly Input[]): Observation[] {
    const distinct = new Map(inputs.map((input) => [`${input.measure} ${input.day}`, input]));
    return [...distinct.values()].flatMap(
      ({ measure, day }) => this.data.latest(this.key, measure, day) ?? [],
    );
  }

  tooOld(filed: Day): Gap {
    return gap('too_old', `Its last balance sheet, of ${isoDate(filed)}, is too old to use.`);
  }

  /** Why `figure` gave nothing. */
  missing(measure: Measure): Gap {
    const last = this.filings.last(measure, this.knownBy);
    return last && this.isTooOld(last.day)
      ? this.tooOld(last.day)
      : missing(this.data.until(this.knownBy), this.key, measure);
  }

  /** Why it has no ratio at all. A file may hold capital and no assets, and then an exchange rate may be the cause. */
  whyNoRatios(): Gap {
    const assets = this.figure('total_assets');
    if (!assets) {
      const gaps = (['total_assets', 'tier1_capital', 'cet1_capital'] as const).map((measure) =>
        this.missing(measure),
      );
      return gaps.find(({ code }) => code !== 'missing_item') ?? gaps[0];
    }
    if (assets.value <= 0) return gap('not_positive', `It reports no assets on ${isoDate(assets.day)}.`);
    return this.figure('book_equity')
      ? gap('no_common_date', 'Its assets and its capital are never reported for the same recent date.')
      : this.missing('book_equity');
  }
}
