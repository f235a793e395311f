import { ArrowLeft } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { counted } from '../../app/display/format.ts';
import { createStore, useStore } from '../service/store.ts';
import { IMAGES, PAGES } from './bundled.ts';
import { pageAsHtml } from './html.ts';
import { placeOf, placeOfAnalysis, type Place, type Subject } from './pages.ts';
import { searchManual } from './search.ts';

const FIRST: Place = { page: PAGES[0].name };

/** The manual opens again where it was closed. */
const lastPlace = createStore(FIRST);

function Contents({ place, go }: { place: Place; go(place: Place): void }): ReactNode {
  return PAGES.map(({ name, title, sections }) => (
    <li key={name}>
      <button aria-current={name === place.page ? 'page' : undefined} onClick={() => go({ page: name })}>
        {title}
      </button>
      {name === place.page &&
        sections
          .filter(({ depth }) => depth === 2)
          .map(({ id, title: heading }) => (
            <button key={id} className="manual-section" onClick={() => go({ page: name, section: id })}>
              {heading}
            </button>
          ))}
    </li>
  ));
}

function Hits({ query, go }: { query: string; go(place: Place): void }): ReactNode {
  const hits = searchManual(PAGES, query);
  return (
    <>
      <li className="note" aria-live="polite">
        {hits.length ? counted(hits.length, 'section') : 'No section has all these words.'}
      </li>
      {hits.map(({ page, section, excerpt }) => (
        <li key={`${page.name} ${section.id}`}>
          <button onClick={() => go({ page: page.name, section: section.id })}>
            <strong>{section.depth > 1 ? `${page.title}: ${section.title}` : page.title}</strong>
            <span className="help">{excerpt}</span>
          </button>
        </li>
      ))}
    </>
  );
}

/** Contents or search results, beside one page. It starts on the page of `analysis`, if there is one. */
export default function Reader({ analysis }: { analysis?: Subject }): ReactNode {
  const last = useStore(lastPlace);
  const [trail, setTrail] = useState(() => [analysis ? (placeOfAnalysis(analysis, PAGES) ?? FIRST) : last]);
  const [query, setQuery] = useState('');
  const article = useRef<HTMLElement>(null);
  const contents = useRef<HTMLUListElement>(null);
  const place = trail[trail.length - 1];
  const page = PAGES.find(({ name }) => name === place.page) ?? PAGES[0];
  const html = useMemo(() => ({ __html: pageAsHtml(page, PAGES, IMAGES) }), [page]);

  useEffect(() => {
    lastPlace.set(place);
    const sections = Array.from(article.current?.querySelectorAll('section') ?? []);
    const target = sections.find(({ dataset }) => dataset.section === place.section) ?? sections[0];
    // By the next frame the dialog is open, and has a layout.
    const frame = requestAnimationFrame(() => {
      target?.scrollIntoView();
      contents.current?.querySelector('[aria-current]')?.parentElement?.scrollIntoView({ block: 'nearest' });
    });
    return () => cancelAnimationFrame(frame);
  }, [place]);

  const go = (next: Place): void => setTrail([...trail, next]);
  const follow = (event: MouseEvent): void => {
    const href = (event.target as Element).closest('a')?.dataset.href;
    if (href === undefined) return;
    event.preventDefault();
    go(placeOf(href, page.name, PAGES) ?? place);
    article.current?.focus();
  };
  return (
    <div className="manual">
      <div className="manual-side">
        <div className="manual-tools">
          <button
            className="icon"
            aria-label="Back"
            title="Back"
            disabled={trail.length < 2}
            onClick={() => setTrail(trail.slice(0, -1))}
          >
            <ArrowLeft size={16} />
          </button>
          <input
            type="search"
            aria-label="Search the manual"
            placeholder="Search the manual"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        </div>
        <ul ref={contents} aria-label={query.trim() ? 'Search results' : 'Contents'}>
          {query.trim() ? <Hits query={query} go={go} /> : <Contents place={place} go={go} />}
        </ul>
      </div>
      <article
        ref={article}
        aria-label={page.title}
        tabIndex={0}
        onClick={follow}
        dangerouslySetInnerHTML={html}
      />
    </div>
  );
}
