import { describe, expect, it } from 'vitest';
import { PROJECTION_TEMPLATES } from '../../../app/import/scenarios/templates.ts';
import { parseIsoDate } from '../../../app/series/dates.ts';
import { clean, lines, troubleOf } from './read.ts';

const bodies = async (name, ...rows) =>
  Object.fromEntries((await clean(name, lines(...rows))).documents.map(({ name, body }) => [name, body]));
const trouble = (...rows) => troubleOf('file.csv', lines(...rows));
const template = (name) => PROJECTION_TEMPLATES.find((own) => own.name === name).headings;

describe('paths of the economy', () => {
  it.each([
    ['2026 Q1', '2026 Q2'],
    ['Q1 2026', 'Q2 2026'],
    ['2026:Q1', '2026:Q2'],
    ['3/31/2026', '6/30/2026'],
    ['2026-01-01', '2026-04-01'],
  ])('may be dated %s', async (first, second) => {
    expect(
      await bodies(
        'a.csv',
        'Scenario Name,Date,Unemployment rate,Oil',
        `Hard,${second},7,40`,
        `Hard,${first},6,50`,
      ),
    ).toEqual({
      Hard: {
        type: 'economy',
        start: parseIsoDate('2026-03-31'),
        variables: { 'Unemployment rate': [6, 7], Oil: [50, 40] },
      },
    });
  });

  it('keep the history apart, and store no series', async () => {
    const { documents, series, entities } = await clean(
      'a.csv',
      lines('Scenario Name,Date,Unemployment rate', 'Actual,2015 Q4,5', 'Supervisory Adverse,2016 Q1,6'),
    );
    expect(documents.map(({ kind, name }) => [kind, name])).toEqual([
      ['economic-record', 'Actual to 2015 Q4'],
      ['projection-scenario', 'Supervisory Adverse 2016'],
    ]);
    expect([series, entities]).toEqual([[], {}]);
  });

  it('come from the template, with today as quarter 0 and rates in either unit', async () => {
    expect(
      (await bodies('a.csv', template('economic-scenario'), 'Mine,0,0.05,100,,1%', 'Mine,1,0.07,90,,3%'))
        .Mine,
    ).toEqual({
      type: 'economy',
      origin: { 'Unemployment rate': 5, 'House prices': 100, 'Credit spread': 1 },
      variables: { 'Unemployment rate': [7], 'House prices': [90], 'Credit spread': [3] },
    });
  });

  it('say what is wrong with them', async () => {
    const top = ['scenario,date,unemployment,house prices', 'A,2026 Q1,5,100'];
    expect(await trouble(...top, 'A,2026 Q3,5,100')).toContain('goes from 2026 Q1 to 2026 Q3');
    expect(await trouble(...top, 'A,2026 Q1,6,100')).toContain('two rows for 2026 Q1');
    expect(await trouble(...top, 'A,2026 Q2,high,100')).toContain(
      'row 3, column C: "high" is not a plain number',
    );
    expect(await trouble(...top, 'A,2026 Q2,5,-3')).toContain('is not the level of a price index');
    expect(await trouble('scenario,year,unemployment', 'A,0,5', 'A,1,7')).toContain('a row for each year');
    expect(await trouble('scenario,quarter,credit spread', 'A,0,150', 'A,1,450')).toContain('in percent');
  });

  it('are one scenario whatever the case of its name, and no history for a word in it', async () => {
    const read = await bodies(
      'a.csv',
      'scenario,date,unemployment',
      'Historic slump,2026 Q1,5',
      'HISTORIC SLUMP.,2026 Q2,6',
    );
    expect(read).toMatchObject({
      'Historic slump': { type: 'economy', variables: { 'Unemployment rate': [5, 6] } },
    });
  });

  it('are not confused with stress events', async () => {
    const { format } = await clean(
      'a.csv',
      lines('scenario,date,Bonds,Shares', 'Crash,1987-10-19,0.02,-0.2', 'Panic,2008-10-10,0.01,-0.1'),
    );
    expect(format).toBe('Stress events');
  });
});

describe('loss rates', () => {
  const yearly = {
    type: 'losses',
    start: parseIsoDate('2026-03-31'),
    quartersEach: 4,
    rows: [
      { loanClass: 'cards', rates: [0.05, 0.08] },
      { loanClass: 'ship_finance', rates: [0.02, 0.03] },
    ],
  };

  it.each([
    [
      [
        'year,class,loss rate',
        '2026,cards,0.05',
        '2026,Ship finance,0.02',
        '2027,cards,0.08',
        '2027,Ship finance,0.03',
      ],
    ],
    [['Class;2026;2027', 'loans_cards;5;8', 'ship_finance;2;3,0']],
    [['Year,Cards,Ship finance', '2026,5%,2%', '2027,8%,3%']],
  ])('are read in any shape: %j', async (rows) => {
    expect(await bodies('loss rates.csv', ...rows)).toEqual({ 'loss rates': yearly });
  });

  it('come from the template, by bank and with counted years', async () => {
    expect(await bodies('a.csv', template('loss-rates'), 'Hard,1,all,,2%', 'Hard,1,all,AAA,3%')).toEqual({
      Hard: {
        type: 'losses',
        quartersEach: 4,
        rows: [
          { loanClass: 'all', rates: [0.02] },
          { bank: 'AAA', loanClass: 'all', rates: [0.03] },
        ],
      },
    });
  });

  it('say what is wrong with them', async () => {
    expect(await trouble('class,loss_rate', 'cards,0.8')).toContain('could be fractions or percent');
    expect(await trouble('class,loss_rate', 'cards,120%')).toContain('more than 100%');
    expect(await trouble('class,loss_rate', 'cards,1%', 'cards,2%')).toContain('second rate for cards');
    expect(await trouble('class,loss_rate', 'cards,1%', 'business,')).toContain('row 3: has no loss rate');
    expect(await trouble('year,class,loss_rate', '2026,cards,1%', '2027,other,1%')).toContain(
      'no rate for cards in 2027 Q4',
    );
  });
});

it('reads the template of the industry’s past losses, gaps and all', async () => {
  expect(
    await bodies('past.csv', template('industry-losses'), '2001 Q1,cards,5%', '2001 Q3,cards,6%'),
  ).toEqual({
    past: { start: parseIsoDate('2001-03-31'), variables: { cards: [0.05, null, 0.06] } },
  });
});

it('reads each exercise and scenario in the Fed’s results', async () => {
  const tests = await bodies(
    'results.csv',
    'exercise_name,dt_exercise_quarter,id_rssd,scenario_name,common_equity_tier1_min_rat,loss_total_loan_rate,loss_dom_cre_loan_rate',
    'DFAST 2013,9/30/2012,NA,Supervisory Severely Adverse,NA,7,8',
    'DFAST 2013,9/30/2012,90001,Supervisory Severely Adverse,NA,5,6',
    '2024 Stress Test,12/31/2023,,Supervisory Severely Adverse,9,6,9',
  );
  expect(Object.keys(tests)).toHaveLength(2);
  expect(tests['DFAST 2013, Supervisory Severely Adverse']).toMatchObject({
    day: parseIsoDate('2012-09-30'),
    lossRates: { all: 0.07, construction: 0.08, commercial_property: 0.08 },
    firms: [{ rssd: '90001', lossRate: 0.05, cet1Min: null }],
  });
});
