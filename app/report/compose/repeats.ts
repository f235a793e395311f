import type { Finding } from '../../results/result.ts';
import type { Profile, Section } from '../briefing.ts';

const SAME_SHORTFALL: Finding = {
  tone: 'neutral',
  text: 'The scenario is the crisis that SRISK assumes, so the capital that it calls for is that same shortfall, not a further one.',
};

/** Whether every firm's need in the instant stress is its SRISK, to within rounding. */
function repeatsSrisk(stress: Section, srisk: Section): boolean {
  const shortfalls = new Map(srisk.run.result.tables[0].rows.map((row) => [row.firm, Number(row.srisk)]));
  const needs = stress.run.result.tables[0].rows;
  return (
    needs.some(({ capital_needed }) => capital_needed) &&
    needs.every(({ firm, capital_needed }) => {
      const shortfall = Math.max(0, shortfalls.get(firm) ?? 0);
      return Math.abs(Number(capital_needed) - shortfall) <= 1e-6 * shortfall;
    })
  );
}

/** Where the instant stress only finds SRISK again, it says so in place of its need for capital, and its reverse stress leads. */
export function withoutRepeatedStress(sections: Section[]): Section[] {
  const srisk = sections.find(({ run }) => run.analysis === 'srisk');
  return sections.map((section) => {
    const { run } = section;
    if (run.analysis !== 'stress' || !srisk || !repeatsSrisk(section, srisk)) return section;
    const { figures, findings, charts, tables } = run.result;
    const leads = ({ code }: Finding): boolean => code === 'breaking_point';
    const result = {
      ...run.result,
      figures: figures.filter(({ code }) => code !== 'stress_need'),
      findings: [
        ...findings.filter(leads),
        SAME_SHORTFALL,
        ...findings.filter((finding) => !leads(finding) && finding.code !== 'stress_need'),
      ],
      charts: charts.filter(({ name }) => name === 'buffer' || name === 'fire_sales'),
      tables: tables.map((table, place) => ({
        ...table,
        briefing: table.briefing && place > 0,
        columns: table.columns.filter(({ key }) => table.name !== 'sector' || key !== 'capital_needed'),
      })),
    };
    return { ...section, run: { ...run, result } };
  });
}

/** A profile gives the stress that the briefing describes: beside a projection, a second need for capital would puzzle. */
export function withOneStress(profile: Profile, sections: Section[]): Profile {
  const has = (name: string): boolean => sections.some(({ run }) => run.analysis === name);
  if (!has('projection') || has('stress')) return profile;
  const { figures, findings, tables } = profile.run.result;
  const result = {
    ...profile.run.result,
    figures: figures.filter(({ code }) => code !== 'stress_need'),
    findings: findings.filter(({ code }) => code !== 'stress_need'),
    tables: tables
      .filter(({ name }) => name !== 'stress')
      .map((table) => ({ ...table, rows: table.rows.filter(({ key }) => key !== 'capital_needed') })),
  };
  return { ...profile, run: { ...profile.run, result } };
}
