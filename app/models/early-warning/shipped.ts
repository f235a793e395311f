import type { FailureModel } from './failure-model.ts';

export const SHIPPED_MODEL: FailureModel = { equations: {}, from: '2011-06-30', to: '2011-06-30' };
