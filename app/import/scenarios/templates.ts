import { VARIABLES } from '../../series/documents-projection.ts';
import type { Template } from '../templates.ts';

export const PROJECTION_TEMPLATES: Template[] = [
  {
    name: 'economic-scenario',
    title: 'Economic scenario',
    help: 'A row a quarter, numbered from 0 for today. Rates are in percent, and prices are levels of an index. Add a column for each variable of your own.',
    headings: [
      'scenario',
      'quarter',
      VARIABLES.unemployment,
      VARIABLES.housePrices,
      VARIABLES.propertyPrices,
      VARIABLES.spread,
    ],
  },
  {
    name: 'loss-rates',
    title: 'Loss rates',
    help: 'A row for each year and class of loans, such as cards or shipping, with 0.02 or 2% for the loss in that year. The class "all" covers the rest. Leave the bank blank for a rate that holds for every bank.',
    headings: ['scenario', 'year', 'class', 'bank', 'loss_rate'],
  },
  {
    name: 'industry-losses',
    title: 'Past losses of the industry',
    help: 'To estimate the loss equations on: a row for each quarter and class, with net charge-offs over loans at a yearly rate.',
    headings: ['quarter', 'class', 'industry_loss_rate'],
  },
];
