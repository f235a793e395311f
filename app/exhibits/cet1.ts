import { FRESHNESS } from '../series/balance-sheet.ts';
import { Dataset } from '../series/dataset.ts';

/** From capital and risk-weighted assets of one date. */
export function cet1RatioOf(data: Dataset, firm: string): number | null {
  const rwa = data.latest(firm, 'rwa');
  const capital = rwa && data.latest(firm, 'cet1_capital', rwa.day);
  if (
    !rwa ||
    capital?.day !== rwa.day ||
    rwa.value <= 0 ||
    data.asOf - rwa.day > FRESHNESS.balanceSheet.tooOld
  )
    return null;
  return capital.value / rwa.value;
}
