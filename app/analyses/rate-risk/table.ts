import { DOUBTS, doubtsCell, type Sourced } from '../../exhibits/bank/data-notes.ts';
import type { RateRisk } from '../../models/rate-risk/index.ts';
import { known, over } from '../../models/ratios/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

const amount = (key: string, label: string, help?: string): Column => ({
  key,
  label,
  format: 'amount',
  help,
});
const percent = (key: string, label: string, help?: string): Column => ({
  key,
  label,
  format: 'percent',
  help,
});
const detail = (column: Column): Column => ({ ...column, detail: true });

function rowOf(risk: RateRisk & Sourced): Row {
  const { bank, filing, run, tier1 } = risk;
  return {
    firm: bank.key,
    total_assets: known(filing.item('total_assets')),
    tier1_capital: tier1,
    unrealised_loss: risk.unrealisedLoss,
    loss_to_tier1: known(over(risk.unrealisedLoss, tier1)),
    tier1_leverage: risk.reportedLeverage,
    marked_tier1_leverage: risk.markedLeverage,
    shock_loss_securities: risk.securitiesLoss,
    shock_loss_loans: risk.loansLoss,
    shocked_tier1_leverage: risk.shockedLeverage,
    breaking_run: run?.ofUninsured ?? null,
    breaking_run_of_deposits: run?.ofDeposits ?? null,
    breaks_by: run?.breaksBy ?? null,
    uninsured_deposits: run?.uninsured ?? null,
    run_withdrawal: run?.payout?.withdrawn ?? null,
    securities_sold: run?.payout?.sold ?? null,
    run_unpaid: run?.payout?.unpaid ?? null,
    capital_after_run: run?.payout?.capitalLeft ?? null,
    htm_loss: risk.htmLoss,
    afs_loss: risk.afsLoss,
    excludes_afs: risk.excludesAfs,
    broad_bands: risk.coarse,
    filed: isoDate(filing.day),
    doubts: doubtsCell(risk),
  };
}

export function banksTable(risks: readonly (RateRisk & Sourced)[]): Table {
  const rows = risks.map(rowOf);
  const hasUninsured = risks.some(({ run }) => run?.payout);
  const columns: Column[] = [
    { key: 'firm', label: 'Institution', format: 'entity' },
    amount('total_assets', 'Total assets'),
    detail(amount('tier1_capital', 'Tier 1')),
    amount('unrealised_loss', 'Unrealised loss', 'Before tax, and not yet in capital. A gain is negative.'),
    detail(percent('loss_to_tier1', 'Loss over Tier 1')),
    percent('tier1_leverage', 'Reported leverage'),
    percent(
      'marked_tier1_leverage',
      'Marked leverage',
      'Tier 1 less the unrealised loss, over average assets.',
    ),
    detail(amount('shock_loss_securities', 'Loss on securities from the rise')),
    detail(amount('shock_loss_loans', 'Loss on loans from the rise')),
    percent(
      'shocked_tier1_leverage',
      'After the rise',
      'Marked leverage less the rise’s loss on securities.',
    ),
    {
      ...percent(
        'breaking_run',
        'Breaking run, of uninsured',
        'The smallest run that breaks it. Over 100%, uninsured deposits alone cannot.',
      ),
      ceiling: 1,
    },
    { ...percent('breaking_run_of_deposits', 'Breaking run, of deposits'), detail: hasUninsured },
    detail({
      key: 'breaks_by',
      label: 'What runs out',
      format: 'text',
      labels: { capital: 'Capital', liquidity: 'Cash and securities' },
    }),
    detail(amount('uninsured_deposits', 'Uninsured deposits', 'For small US banks it is an estimate.')),
    detail(amount('run_withdrawal', 'Withdrawn')),
    detail(amount('securities_sold', 'Securities sold')),
    detail(amount('run_unpaid', 'Left unpaid', 'What cash and securities do not cover.')),
    amount('capital_after_run', 'Tier 1 after the run'),
    detail(amount('htm_loss', 'Loss, held to maturity')),
    detail(amount('afs_loss', 'Loss, available for sale')),
    detail({ key: 'excludes_afs', label: 'Keeps the latter out of capital', format: 'boolean' }),
    detail({ key: 'broad_bands', label: 'From broad bands', format: 'boolean' }),
    detail({ key: 'filed', label: 'Filing', format: 'date' }),
    DOUBTS,
  ];
  return {
    name: 'banks',
    title: 'Every bank',
    note: 'The lowest marked leverage first. Leverage is Tier 1 over average assets, and marked leverage counts securities at fair value. A negative loss is a gain. The breaking run is the smallest withdrawal that the bank could not survive.',
    briefing: true,
    columns: hidingEmpty(columns, rows),
    rows,
  };
}
