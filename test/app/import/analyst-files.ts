import { sampleBatch } from '../../../app/sample/sample.ts';
import { isoDate } from '../../../app/series/dates.ts';
import { valueOn } from '../../../app/series/series.ts';

/** Three of the synthetic sample's banks, as a German analyst would save them: `{ name: text }`. */
export function analystFiles() {
  const { series, entities } = sampleBatch();
  const banks = entities.slice(1, 4).map(({ key }) => key);
  const of = (entity, measure) => series.find((own) => own.entity === entity && own.measure === measure);
  const table = (headings, days, cell) => {
    const date = (day) => isoDate(day).slice(2).split('-').reverse().join('.');
    const row = (day, at) => [
      date(day),
      ...headings.map((key) => String(cell(key, day, at) ?? '').replace('.', ',')),
    ];
    return [['Datum', ...headings], ...Array.from(days, row)]
      .map((cells) => `${cells.join(';')}\r\n`)
      .join('');
  };
  const { days } = of('INDEX', 'price');
  const priceOf = (key, day) => valueOn(of(key, 'price'), day);
  const files = {
    'Renditen.csv': table(
      ['INDEX', ...banks],
      days.subarray(1),
      (key, day, at) => priceOf(key, day) / priceOf(key, days[at]) - 1 || 0,
    ),
    'Marktkapitalisierung.csv': table(banks, days, (key, day) => valueOn(of(key, 'market_cap'), day)),
    'Verbindlichkeiten.csv': table(banks, of(banks[0], 'total_liabilities').days, (key, day) =>
      valueOn(of(key, 'total_liabilities'), day),
    ),
  };
  return { files, banks };
}
