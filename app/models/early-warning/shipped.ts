// Written by app/hosts/estimate/failure-model.ts, from the FFIEC's Call Reports and the FDIC's list of failed banks.
import type { FailureModel } from './failure-model.ts';

export const SHIPPED_MODEL: FailureModel = {
  equations: {
    full: {
      intercept: -0.41716,
      slopes: [-83.58, 16.391, -28.633, 2.8506, 3.4452],
      typical: [0.096018, 0.0056912, 0.00895, 0, 0.025844],
      filings: 6876,
      failures: 100,
    },
    core: {
      intercept: -0.12066,
      slopes: [-83.908, 17.548, -28.586],
      typical: [0.096018, 0.0056912, 0.00895],
      filings: 6876,
      failures: 100,
    },
    tier1: { intercept: 3.3472, slopes: [-115.83], typical: [0.096018], filings: 6876, failures: 100 },
    equity: { intercept: 3.0324, slopes: [-102.2], typical: [0.10271], filings: 6876, failures: 100 },
  },
  from: '2011-06-30',
  to: '2011-06-30',
};
