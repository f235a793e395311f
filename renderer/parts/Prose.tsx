import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { showInstitution } from '../shell/navigation.ts';
import { useChoices } from './pickers.tsx';

/** Keeps an amount on one line with its currency and its scale. */
export function unbroken(text: string): string {
  return text
    .replace(/\b([A-Z]{3}) (?=[−+]?\d|m\))/g, '$1\u00a0')
    .replace(/(\d) (?=(m|bn|tn)\b)/g, '$1\u00a0');
}

/** Not a `button`, which cannot break across lines, and so would leave a long name's line half empty. */
function NameLink({ name, open }: { name: string; open(): void }): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    open();
  };
  return (
    <span className="name-link" role="button" tabIndex={0} onClick={open} onKeyDown={onKeyDown}>
      {name}
    </span>
  );
}

/** A sentence in which each institution's name is a link to its page. */
export function Prose({ text }: { text: string }): ReactNode {
  const firms = useChoices('firm');
  const pieces = useMemo(() => {
    // "A" is a word as well as a ticker, and a bare number is more often a figure than a name.
    const named = firms
      .filter(({ label }) => text.includes(label) && !/^(A|I|\d{0,4})$/.test(label))
      .sort((a, b) => b.label.length - a.label.length);
    if (named.length === 0) return [{ piece: text, key: undefined }];
    const names = named.map(({ label }) => label.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
    return text
      .split(new RegExp(`(?<![\\p{L}\\p{N}])(${names})(?![\\p{L}\\p{N}])`, 'u'))
      .map((piece, index) => ({
        piece,
        key: index % 2 ? named.find(({ label }) => label === piece)?.value : undefined,
      }));
  }, [firms, text]);
  return (
    <span>
      {pieces.map(({ piece, key }, index) =>
        key === undefined ? (
          unbroken(piece)
        ) : (
          <NameLink key={index} name={piece} open={() => showInstitution(key)} />
        ),
      )}
    </span>
  );
}
