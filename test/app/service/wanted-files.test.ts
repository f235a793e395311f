import { expect, it } from 'vitest';
import { ANALYSES } from '../../../app/analyses/index.ts';
import { unmetNeeds } from '../../../app/results/needs.ts';
import { infoFor, tabsOf } from '../../../app/results/tabs.ts';
import { wantedFiles } from '../../../app/service/wanted-files.ts';

const templates = (needs) =>
  wantedFiles(needs).map(({ template, measures }) => [template?.name, ...measures]);

it('asks only for what the workspace lacks', () => {
  const { needs } = ANALYSES.find(({ name }) => name === 'srisk');
  expect(templates(unmetNeeds(needs, ['total_assets']))).toEqual([
    ['prices', 'price'],
    ['market-caps', 'market_cap'],
  ]);
  expect(unmetNeeds(needs, ['return', 'market_cap', 'total_assets'])).toEqual([]);
});

it('asks for one file where one will do', () => {
  expect(templates([['total_assets'], ['loans'], ['net_income', 'pretax_income']])).toEqual([
    ['filings', 'total_assets', 'loans', 'net_income'],
  ]);
});

it('has a template for every need of every tab', () => {
  const needs = ANALYSES.flatMap((info) => tabsOf(info).flatMap((tab) => infoFor(tab, info).needs));
  expect(templates(needs).filter(([name]) => !name)).toEqual([]);
});
