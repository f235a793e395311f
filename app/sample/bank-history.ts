import { normalQuantile } from '../math/normal.ts';
import { RandomStream } from '../math/random.ts';
import type { BatchContent } from '../series/batch.ts';
import { dayOf, periodEnd, type Day } from '../series/dates.ts';
import { isAmount, type Measure } from '../series/measures.ts';
import { seriesFrom } from '../series/series.ts';
import { RATE_SENSITIVITY, type SampleBank } from './banks.ts';
import { EPISODES, FAILURE_DAY, SAMPLE_SEED, shock, type SampleMarket } from './market.ts';

const LATE_LISTING = dayOf(2021, 5, 4);
const CALM_PRICE_TO_BOOK = 2.1;
const RATE_SHOCK = EPISODES[1];

/** One bank's daily prices and quarterly filings. It sheds assets as risk rises, and its price follows its book. */
export function bankHistory(bank: SampleBank, market: SampleMarket): BatchContent['series'] {
  const random = new RandomStream(SAMPLE_SEED, bank.key);
  const points = new Map<Measure, [Day, number][]>();
  const record = (measure: Measure, day: Day, value: number): void => {
    if (!points.has(measure)) points.set(measure, []);
    points.get(measure)?.push([day, Number(value.toPrecision(7))]);
  };

  let assets = 1000 * bank.assets;
  let equity = assets / bank.leverage;
  let marketCap = CALM_PRICE_TO_BOOK * equity;
  let leverage = bank.leverage;
  const shares = marketCap / (20 + 60 * random.uniform());
  for (let t = 0; t < market.days.length; t++) {
    const day = market.days[t];
    if (bank.fate === 'fails' && day >= FAILURE_DAY) break;
    const stress = market.stress[t];
    const beta = bank.beta * (1 + 0.35 * stress);
    const rates = day >= RATE_SHOCK.start ? (RATE_SENSITIVITY[bank.key] ?? 1) : 1;
    const ownVolatility = (0.005 + 0.004 * bank.beta) * (1 + 1.2 * stress) * rates;
    const run = bank.fate === 'fails' && day > FAILURE_DAY - 120 ? -0.012 : 0;
    const pull = 0.006 * Math.log((CALM_PRICE_TO_BOOK * (1 - 0.6 * stress) * equity) / marketCap);
    marketCap *= Math.exp(beta * market.returns[t] + ownVolatility * shock(random) + pull + run);
    const listed = bank.fate !== 'unlisted' && (bank.fate !== 'lists late' || day >= LATE_LISTING);
    if (listed) {
      record('price', day, marketCap / shares);
      record('market_cap', day, marketCap);
    }

    const quarter = periodEnd(day, 'quarter');
    if (t + 1 < market.days.length && market.days[t + 1] <= quarter) continue;
    equity *= 1.008 - 0.0012 * bank.leverage * stress + 0.008 * random.normal();
    leverage += 0.3 * (bank.leverage * (1.02 - 0.1 * stress) - leverage) + 0.025 * leverage * random.normal();
    assets = equity * leverage;
    record('total_assets', quarter, assets);
    record('book_equity', quarter, equity);
    record('total_liabilities', quarter, assets - equity);
    if (bank.group === 'Insurers') record('separate_accounts', quarter, 0.012 * bank.leverage * assets);
    else {
      record('cet1_capital', quarter, 0.78 * equity);
      record('tier1_capital', quarter, 0.88 * equity);
      record('rwa', quarter, assets * bank.riskDensity * (1 + 0.15 * stress));
      record('leverage_exposure', quarter, 1.12 * assets);
    }
    if (!listed) continue;
    const volatility = Math.hypot(beta * market.volatility[t], ownVolatility);
    record(
      'implied_volatility',
      quarter,
      volatility * Math.sqrt(252) * Math.exp(0.08 + 0.05 * random.normal()),
    );
    // Disclosed VaR stays near a fixed share of equity, as Adrian and Shin (2013) find.
    if (bank.group === 'Universal banks' || bank.group === 'Investment banks')
      record(
        'var_99',
        quarter,
        normalQuantile(0.99) * 0.014 * bank.beta * equity * Math.exp(0.25 * stress + 0.04 * random.normal()),
      );
  }
  return [...points].map(([measure, own]) => ({
    entity: bank.key,
    measure,
    currency: isAmount(measure) ? 'USD' : undefined,
    ...seriesFrom(own),
  }));
}
