import { counted, formatPercent } from '../../display/format.ts';
import { share } from '../../exhibits/projection/wording.ts';
import { sum } from '../../math/statistics.ts';
import {
  fedTestOf,
  leadingIn,
  USUAL_QUARTERS,
  type Projection,
  type ProjectionOptions,
} from '../../models/projection/index.ts';
import { column, detail } from '../../results/columns.ts';
import type { Result } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

/** Each firm beside the Fed's own result, where the Fed ran this very scenario. */
export function fedComparison(
  { setting, banks }: Projection,
  { calibration }: ProjectionOptions,
  data: Dataset,
): Pick<Result, 'findings' | 'tables'> {
  const isSame = !setting.edited && setting.severity === 1 && setting.horizon === USUAL_QUARTERS;
  const firms = new Map(
    (isSame ? fedTestOf(data, setting) : undefined)?.firms.map((firm) => [firm.rssd, firm]),
  );
  const rows = banks
    .flatMap((path) => {
      const { entity, position, total } = path;
      const fed = firms.get(entity.identifiers.rssd ?? entity.key);
      if (!fed || position.loans <= 0) return [];
      const hasCet1 = position.leading === 'cet1';
      return {
        firm: entity.key,
        loan_loss_rate: total.loanLosses / position.loans,
        fed_loan_loss_rate: fed.lossRate,
        revenue: total.revenue - total.otherLosses,
        fed_revenue: fed.revenue,
        cet1_fall: hasCet1 ? share(leadingIn(path, 0)) - share(leadingIn(path, path.low)) : null,
        fed_cet1_fall: fed.cet1Start === null || fed.cet1Min === null ? null : fed.cet1Start - fed.cet1Min,
        loans: position.loans,
        loan_losses: total.loanLosses,
        fed_loan_losses: fed.losses,
      };
    })
    .sort((a, b) => b.loans - a.loans);
  const rated = rows.filter((row) => row.fed_loan_loss_rate !== null);
  if (rated.length === 0) return { findings: [], tables: [] };
  const loans = sum(rated.map((row) => row.loans));
  const ours = sum(rated.map((row) => row.loan_losses)) / loans;
  const theirs = sum(rated.map((row) => row.loans * (row.fed_loan_loss_rate ?? 0))) / loans;
  const why =
    calibration === 'fed'
      ? ''
      : ' The Fed’s rates on business and property loans are well above any in recent history.';
  return {
    findings: [
      {
        tone: 'neutral',
        code: 'model_limit',
        text: `For the ${counted(rated.length, 'firm')} in the Fed’s own test of this scenario, loan losses are ${formatPercent(ours)} here, and ${formatPercent(theirs)} at the Fed’s rate for each.${theirs > ours ? why : ''}`,
      },
    ],
    tables: [
      {
        name: 'fed',
        title: 'Beside the Fed',
        note: 'Revenue is after any trading and operational losses set here. The Fed’s is after operational losses, and its capital is before dividends on common shares.',
        rows,
        columns: [
          column('firm', 'Firm', 'entity'),
          column('loan_loss_rate', 'Loss rate', 'percent'),
          column('fed_loan_loss_rate', 'The Fed’s rate', 'percent'),
          column('revenue', 'Revenue', 'amount'),
          column('fed_revenue', 'The Fed’s revenue', 'amount'),
          column('cet1_fall', 'Fall in CET1', 'percent'),
          column('fed_cet1_fall', 'The Fed’s fall', 'percent'),
          detail('loans', 'Loans', 'amount'),
          detail('loan_losses', 'Loan losses', 'amount'),
          detail('fed_loan_losses', 'The Fed’s loan losses', 'amount'),
        ],
      },
    ],
  };
}
