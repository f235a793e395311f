import { counted, fixed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import type { Panel, PanelFit } from '../../math/panel-regression.ts';
import { sum } from '../../math/statistics.ts';
import {
  estimateAll,
  testSlope,
  varPanel,
  type ProcyclicalityOptions,
  type Study,
} from '../../models/procyclicality/index.ts';
import type { Column, Finding, Row } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';

/** With fewer banks than this, errors clustered by bank tend to be too small. */
const ENOUGH_CLUSTERS = 30;
const SIGNIFICANCE = 0.05;

const ESTIMATORS = {
  pooled: 'Pooled',
  fixed_effects: 'Fixed effects',
  fixed_effects_clustered: 'Fixed effects, clustered',
  gee_exchangeable: 'GEE, exchangeable',
};

const number = (key: string, label: string, digits: number, detail = false): Column => ({
  key,
  label,
  format: 'number',
  digits,
  detail,
});

function columnsFor(controlled: boolean): Column[] {
  return [
    { key: 'estimator', label: 'Estimator', format: 'text', labels: ESTIMATORS },
    number('slope', 'Slope', 3),
    number('standard_error', 'Standard error', 3),
    { key: 'observations', label: 'Observations', format: 'integer' },
    { key: 'banks', label: 'Banks', format: 'integer', detail: true },
    number('t_against_zero', 't against 0', 2),
    { ...number('p_against_zero', 'p against 0', 3, true), floor: 0.001 },
    number('t_against_minus_one', 't against −1', 2),
    { ...number('p_against_minus_one', 'p against −1', 3, true), floor: 0.001 },
    number('r_squared', 'R²', 2, controlled),
    number('implied_volatility_slope', 'Implied volatility', 3, !controlled),
    number('implied_volatility_error', 'Its standard error', 3, !controlled),
    { key: 'var_source', label: 'VaR', format: 'text', detail: true },
  ];
}

export const varSource = ({ standIn }: Study): string => (standIn ? 'market-implied' : 'disclosed');

function rowOf(estimator: string, fit: PanelFit | undefined, panel: Panel, study: Study): Row {
  const [zero, rule] = [0, -1].map((against) => fit && testSlope(fit, against));
  return {
    estimator,
    slope: fit?.slopes[0] ?? null,
    standard_error: fit?.standardErrors[0] ?? null,
    observations: panel.y.length,
    banks: panel.sizes.length,
    t_against_zero: zero?.statistic ?? null,
    p_against_zero: zero?.pValue ?? null,
    t_against_minus_one: rule?.statistic ?? null,
    p_against_minus_one: rule?.pValue ?? null,
    r_squared: fit?.rSquared ?? null,
    implied_volatility_slope: fit?.slopes[1] ?? null,
    implied_volatility_error: fit?.standardErrors[1] ?? null,
    var_source: varSource(study),
  };
}

function verdict(fit: PanelFit, { varName, standIn }: Study): Finding {
  const [slope] = fit.slopes;
  const [notZero, notRule] = [0, -1].map((against) => testSlope(fit, against).pValue < SIGNIFICANCE);
  const evidence = `the slope of log leverage on log ${varName} per unit of assets is ${fixed(slope, 2)}`;
  const reading = (): string => {
    if (standIn)
      return `On the stand-in, ${evidence}. That is partly arithmetic, and does not show how banks respond to risk: import disclosed VaR to test that.`;
    if (!notRule)
      return notZero
        ? `Banks behave as the VaR rule says, cutting leverage in step with risk: ${evidence}, which cannot be told from −1.`
        : `The data cannot say whether banks cut leverage as risk rises: ${evidence}, which cannot be told from either 0 or −1.`;
    if (!notZero)
      return `There is no clear sign that banks cut leverage as risk rises: ${evidence}, where the VaR rule would give −1.`;
    return slope > 0
      ? `Leverage has risen with risk, against the VaR rule: ${evidence}, where the rule would give −1.`
      : `Banks cut leverage as risk rises, by ${slope > -1 ? 'less' : 'more'} than the VaR rule says: ${evidence}, where the rule would give −1.`;
  };
  return { tone: 'neutral', text: reading() };
}

function caveats(panel: Panel, study: Study, clustered: boolean): Finding[] {
  const unusable = sum(
    study.members.map(({ reports }) => reports.filter((each) => each.valueAtRisk && each.equity <= 0).length),
  );
  const findings: (Finding | false)[] = [
    clustered &&
      panel.sizes.length < ENOUGH_CLUSTERS && {
        tone: 'warning',
        text: `The regressions rest on only ${counted(panel.sizes.length, 'bank')}; with fewer than ${ENOUGH_CLUSTERS} clusters, the clustered and GEE errors tend to be too small.`,
      },
    unusable > 0 && {
      tone: 'neutral',
      text: `The regressions leave out ${counted(unusable, 'bank-quarter')} with no positive equity, and so no leverage.`,
    },
  ];
  return findings.filter((finding) => finding !== false);
}

/** Table 2 of Adrian and Shin (2013), with the fixed-effects slope for banks that have none of their own. */
export function regressionSection(
  study: Study,
  options: ProcyclicalityOptions,
): Section & { slope?: number } {
  const controlled = options.implied_volatility;
  const panel = varPanel(study.members, controlled);
  if (controlled && panel.y.length === 0 && varPanel(study.members, false).y.length > 0)
    throw dataProblem(
      'No quarter has both VaR and implied volatility: import implied volatility, or turn that option off.',
    );
  const fits = estimateAll(panel);
  const best = fits.fixed_effects_clustered ?? fits.fixed_effects;
  const lacking = panel.y.length
    ? `There is too little ${study.varName} to test the VaR rule: it needs several quarters of a bank whose risk varies.`
    : `The VaR rule cannot be tested: no bank has ${study.standIn ? 'the daily prices and market capitalisation that the stand-in needs' : 'VaR. Import it, or share prices and market capitalisation for the market-implied stand-in'}.`;
  const unfitted = Object.values(fits).includes(undefined)
    ? ' An empty estimator lacks the banks, or the variation in risk, that it needs.'
    : '';
  return {
    topic: 'var',
    slope: best?.slopes[0],
    findings: [
      best ? verdict(best, study) : { tone: 'neutral', text: lacking },
      ...(panel.y.length
        ? caveats(panel, study, !!(fits.fixed_effects_clustered ?? fits.gee_exchangeable))
        : []),
    ],
    charts: [],
    tables: [
      {
        name: 'regressions',
        title: 'Regressions',
        note: panel.y.length
          ? `Log leverage on log ${study.varName} per unit of assets. The VaR rule gives a slope of −1; a t beyond about ±2 rejects the value tested.${unfitted}`
          : lacking,
        briefing: !!best,
        columns: columnsFor(controlled),
        rows: panel.y.length ? Object.entries(fits).map(([name, fit]) => rowOf(name, fit, panel, study)) : [],
      },
    ],
  };
}
