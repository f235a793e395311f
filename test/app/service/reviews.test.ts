import { describe, expect, it } from 'vitest';
import { editEntity, linkEntities, undoImport, unlinkEntity } from '../../../app/service/import-entities.ts';
import { addNote, deleteNote, editNote, reviewedRun, reviewsOf } from '../../../app/service/reviews.ts';
import { plimsoll, succeed } from '../../support/cli.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';
import { parseCsv } from '../../support/shared.ts';

/** Both banks have lost their equity, and so are on the watchlist. */
const twoBanks = () =>
  workspaceWith({
    entities: [{ key: 'A', name: 'Alder Bank' }, { key: 'constructor' }],
    series: ['A', 'constructor'].flatMap((key) => [
      dated(key, 'total_assets', { '2020-03-31': 100 }),
      dated(key, 'book_equity', { '2020-03-31': -1 }),
    ]),
  });
const texts = (workspace, key) => reviewsOf(workspace)[key].notes.map(({ text }) => text);

describe('notes on a bank', () => {
  it('take their status from the latest date that sets one', () => {
    const { workspace } = engineOn(twoBanks());
    addNote(workspace, 'Alder Bank', { text: 'Called.', date: '2020-05-01' });
    expect(reviewsOf(workspace).A.status).toBe('open');
    const raised = addNote(workspace, 'A', { status: 'escalated', date: '2020-05-03' });
    const late = addNote(workspace, 'A', { text: 'Met.', status: 'reviewed', date: '2020-05-02' });
    expect(reviewsOf(workspace).A.status).toBe('escalated');
    editNote(workspace, late, { text: 'Met the board.' });
    deleteNote(workspace, raised);
    expect(reviewsOf(workspace).A.status).toBe('reviewed');
    expect(texts(workspace, 'A')).toEqual(['Met the board.', 'Called.']);
  });

  it('survive renaming, linking, unlinking and an undone import', () => {
    const { workspace } = engineOn(twoBanks());
    addNote(workspace, 'Alder Bank', { text: 'One' });
    addNote(workspace, 'constructor', { text: 'Two' });
    editEntity(workspace, 'A', { name: 'Aspen Bank' });
    linkEntities(workspace, 'constructor', ['A']);
    expect(Object.keys(reviewsOf(workspace))).toEqual(['constructor']);
    expect(texts(workspace, 'constructor')).toEqual(['Two', 'One']);
    unlinkEntity(workspace, 'A');
    undoImport(workspace, 1, true);
    expect([texts(workspace, 'A'), texts(workspace, 'constructor')]).toEqual([['One'], ['Two']]);
  });

  it('show on the watchlist, with no reloading and no new run', async () => {
    const engine = engineOn(twoBanks());
    const { workspace } = engine;
    const [view, { run }] = [workspace.view(), await analyse(engine, 'overview')];
    addNote(workspace, 'A', { text: 'Two\nlines', date: '2020-05-01' });
    addNote(workspace, 'A', { status: 'escalated', date: '2020-05-02' });
    expect(workspace.view()).toBe(view);
    expect((await analyse(engine, 'overview')).run).toBe(run);
    const { columns, rows } = reviewedRun(workspace, run).result.tables[0];
    expect(columns.slice(0, -3)).toEqual(run.result.tables[0].columns);
    expect(rows.map((row) => [row.firm, row.review_status, row.note_date, row.latest_note]).sort()).toEqual([
      ['A', 'escalated', '2020-05-02', 'Two lines'],
      ['constructor', null, null, null],
    ]);
  });

  it.each([
    [{ text: '  ' }, /is empty/],
    [{ text: 'x', date: '2020-02-30' }, /must be a date/],
    [{ text: 'x', date: '2999-01-01' }, /in the future/],
    [{ text: 'x'.repeat(10_001) }, /up to 10,000 characters/],
  ])('are refused when they cannot be kept (%#)', (note, message) => {
    const { workspace } = engineOn(twoBanks());
    expect(() => addNote(workspace, 'A', note)).toThrow(message);
    expect(reviewsOf(workspace)).toEqual({});
  });

  it('are written and listed on the command line', () => {
    const path = twoBanks();
    succeed('notes', 'Alder Bank', '-w', path, '--text', 'Plan due, in "May"', '--status', 'reviewed');
    expect(parseCsv(succeed('notes', '-w', path))).toMatchObject([
      { id: 1, name: 'Alder Bank', review_status: 'reviewed', text: 'Plan due, in "May"' },
    ]);
    expect(plimsoll('notes', '-w', path, '--delete', '2')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('There is no note 2'),
    });
  });
});
