import type { Column } from '../../results/result.ts';
import { STATUS_TONES } from './status.ts';

export const FIRM: Column = { key: 'firm', label: 'Bank', format: 'entity' };
export const STATUS: Column = { key: 'status', label: 'Status', format: 'text', tones: STATUS_TONES };
export const LEVERAGE: Column = { key: 'leverage', label: 'Leverage', format: 'multiple' };
export const LIMIT: Column = {
  key: 'max_leverage',
  label: 'Risk-based limit',
  format: 'multiple',
  help: 'The most leverage at which the chance of the loss stays within what is tolerated.',
};
export const PROBABILITY: Column = {
  key: 'loss_probability',
  label: 'Loss probability',
  format: 'percent',
  digits: 2,
  floor: 0.0001,
  help: "The chance of the loss at the bank's actual leverage.",
};
