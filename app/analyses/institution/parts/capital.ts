import type { Bank } from '../../../bank/bank.ts';
import { REGULATORY_RATIOS } from '../../../bank/ratios.ts';
import { formatAmount, inSentence } from '../../../display/format.ts';
import {
  LEVEL_TONES,
  ratioCell,
  ratioColumn,
  untestedInWords,
  verdictInWords,
} from '../../../exhibits/bank/verdict.ts';
import type { Finding } from '../../../results/result.ts';
import { isoDate } from '../../../series/dates.ts';
import { MEASURES } from '../../../series/measures.ts';
import { peerMeasure, type Part, type PeerMeasure, type Subject } from '../part.ts';

function categoryFinding({ verdict, rules }: Bank, isTold: boolean): Finding {
  if (!isTold)
    return {
      tone: LEVEL_TONES[verdict.level],
      text: `Its capital category under ${rules.rulebook} is “${verdict.category}”: ${inSentence(verdictInWords(verdict))}.`,
    };
  const text = `Its capital is judged under ${rules.rulebook}`;
  return verdict.untested.length
    ? { tone: 'neutral', text: `${text}; not tested: ${untestedInWords(verdict.untested)}.` }
    : { tone: 'neutral', code: 'coverage', text: `${text}.` };
}

/** Its size, and its capital against its rulebook. */
export function capitalPart({ bank, banks, told, context: { data } }: Subject): Part {
  const { verdict, entity } = bank;
  const assets = bank.filings.last('total_assets', bank.knownBy);
  const present = banks.filter((other) => other === bank || !other.departure);
  const amount = (key: 'total_assets' | 'book_equity'): PeerMeasure =>
    peerMeasure(
      'Balance sheet',
      { key, label: MEASURES[key].label, format: 'amount' },
      present,
      (each) => each.figure(key)?.value,
    );
  return {
    figures: assets && [
      {
        label: 'Total assets',
        value: formatAmount(assets.value, data.currency),
        note: [isoDate(assets.day), entity.group].filter(Boolean).join(', '),
      },
    ],
    findings: verdict.deciding ? [categoryFinding(bank, told.includes('category'))] : [],
    peers: [
      amount('total_assets'),
      amount('book_equity'),
      peerMeasure(
        'Balance sheet',
        { key: 'market_cap', label: 'Market cap', format: 'amount' },
        present,
        (each) => each.filings.last('market_cap', each.day)?.value,
      ),
      ...REGULATORY_RATIOS.map((id) =>
        peerMeasure('Capital', ratioColumn(id), present, ({ ratios }) => ratioCell(ratios, id)),
      ),
    ],
    inputs: bank.ratioInputs,
  };
}
