import { REGULATORY_RATIOS } from '../../../bank/ratios.ts';
import { formatAmount, inSentence } from '../../../display/format.ts';
import { LEVEL_TONES, ratioCell, ratioColumn, verdictInWords } from '../../../exhibits/bank/verdict.ts';
import { isoDate } from '../../../series/dates.ts';
import { MEASURES } from '../../../series/measures.ts';
import { peerMeasure, type Part, type PeerMeasure, type Subject } from '../part.ts';

/** Its size, and its capital against its rulebook. */
export function capitalPart({ bank, banks, context: { data } }: Subject): Part {
  const { verdict, rules, entity } = bank;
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
    findings: verdict.deciding
      ? [
          {
            tone: LEVEL_TONES[verdict.level],
            text: `Its capital category under ${rules.rulebook} is “${verdict.category}”: ${inSentence(verdictInWords(verdict))}.`,
          },
        ]
      : [],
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
