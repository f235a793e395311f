import { unitOfPower } from '../cells/units.ts';

const EAST_ASIAN_POWERS: Record<string, number> = {
  十: 1,
  百: 2,
  千: 3,
  万: 4,
  萬: 4,
  億: 8,
  亿: 8,
  兆: 12,
  십: 1,
  백: 2,
  천: 3,
  만: 4,
  억: 8,
  조: 12,
};
const EAST_ASIAN_MONEY: Partial<Record<string, string>> = {
  円: 'jpy',
  원: 'krw',
  美元: 'usd',
  米ドル: 'usd',
  ドル: 'usd',
  달러: 'usd',
  港元: 'hkd',
  港币: 'hkd',
  欧元: 'eur',
  日元: 'jpy',
};
const SCALE = `[${Object.keys(EAST_ASIAN_POWERS).join('')}]`;
const MONEY = `${Object.keys(EAST_ASIAN_MONEY).join('|')}|元`;
/** A scale before a currency, or either alone in brackets or after "unit:". Elsewhere, 千 and 元 are parts of names. */
const EAST_ASIAN_UNIT = new RegExp(
  `(?<![\\d${SCALE.slice(1)})(${SCALE}+) ?(${MONEY})|(?<=[(\\[:] ?|^)(?=.)(${SCALE}*)(${MONEY})?(?=[)\\],]|$)`,
  'g',
);

/** Chinese, Japanese and Korean put no spaces around a unit: `単位:百万円` becomes `jpy millions`. */
export function withEastAsianUnits(original: string): string {
  if (!/[\u3040-\u9fff\uac00-\ud7af]/.test(original)) return original;
  const text = original.normalize('NFKC').replace(/(単位|单位|單位|단위) ?:? ?/, ':');
  const yuan = /[台臺]幣/.test(text)
    ? 'twd'
    : /港/.test(text)
      ? 'hkd'
      : /[单亿万币资]|人民幣/.test(original)
        ? 'cny'
        : '';
  return text
    .replace(/人民[币幣]|新[台臺]幣/g, '')
    .replace(EAST_ASIAN_UNIT, (whole, ...groups: (string | undefined)[]) => {
      const [scale, money] = [groups[0] ?? groups[2] ?? '', groups[1] ?? groups[3] ?? ''];
      const unit = unitOfPower([...scale].reduce((power, sign) => power + EAST_ASIAN_POWERS[sign], 0));
      return whole && unit
        ? ` ${money === '元' ? yuan : (EAST_ASIAN_MONEY[money] ?? '')} ${unit.replace('-', '')} `
        : whole;
    });
}
