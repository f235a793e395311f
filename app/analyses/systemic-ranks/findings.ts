import { counted, fixed, inSentence, listed } from '../../display/format.ts';
import type { RankedFirm, SystemicRanks } from '../../models/systemic-ranks/index.ts';
import type { Finding } from '../../results/result.ts';
import { timesHigh, type Pair } from './tables.ts';

const nameOf = ({ bank }: RankedFirm): string => bank.entity.name;

/** "Granger" is a name, and keeps its capital. */
const measureName = ({ label }: { label: string }): string =>
  label.startsWith('Granger') ? label : inSentence(label);

function headline({ firms, rankings }: SystemicRanks): string {
  const ranked = firms.filter(({ rank }) => rank !== null);
  const [first, ...others] = ranked;
  if (!first) return 'No firm has half of the measures of systemic risk, so there is no overall rank.';
  if (others.length === 0)
    return `${nameOf(first)} is the only firm with enough measures of systemic risk, so there is nothing to rank it against.`;
  const opening = `Across ${counted(rankings.length, 'measure')} of systemic risk`;
  const among = `of ${counted(ranked.length, 'firm')}, on average`;
  const leaders = ranked.filter(({ rank }) => rank === 1);
  if (leaders.length > 1) return `${opening}, ${listed(leaders.map(nameOf), 4)} rank equal highest ${among}.`;
  return `${opening}, ${nameOf(first)} ranks highest ${among}, followed by ${listed(others.slice(0, 2).map(nameOf))}. It is in the first fifth under ${timesHigh(first) || 'none'} of the measures.`;
}

/** An average hides a firm that one measure puts first and others do not notice. */
function leadersFinding({ firms, rankings }: SystemicRanks): Finding[] {
  const leaders = firms.flatMap((firm) => {
    const led = rankings.filter(({ places }) => {
      const place = places.get(firm.bank.key);
      return place?.rank === 1 && place.isHigh;
    });
    return led.length ? [`${nameOf(firm)} by ${listed(led.map(measureName))}`] : [];
  });
  return leaders.length > 1 ? [{ tone: 'neutral', text: `In first place: ${leaders.join('; ')}.` }] : [];
}

function agreementFinding(pairs: Pair[]): Finding[] {
  const known = pairs.filter(({ correlation }) => correlation !== null);
  if (known.length < 2) return [];
  const told = ({ one, other, correlation }: Pair): string =>
    `${measureName(one)} and ${measureName(other)} (${fixed(Number(correlation), 2)})`;
  const text = `The measures ask different questions. By rank correlation, the closest are ${told(known[0])}, and the furthest apart are ${told(known[known.length - 1])}.`;
  return [{ tone: 'neutral', text }];
}

function lackingFindings({ lacking }: SystemicRanks): Finding[] {
  return [...new Set(lacking.map(({ why }) => why.reason))].map((reason) => {
    const measures = lacking
      .filter(({ why }) => why.reason === reason)
      .map(({ measure }) => measureName(measure));
    return { tone: 'neutral', text: `There is no ranking by ${listed(measures)}. ${reason}` };
  });
}

export function findings(ranks: SystemicRanks, pairs: Pair[]): Finding[] {
  return [
    { tone: 'neutral', text: headline(ranks) },
    ...leadersFinding(ranks),
    ...agreementFinding(pairs),
    {
      tone: 'neutral',
      code: 'model_limit',
      text: 'A rank is relative: some firm is first even in calm times. Only SRISK and the insurance premium grow with a firm’s size.',
    },
    ...lackingFindings(ranks),
  ];
}
