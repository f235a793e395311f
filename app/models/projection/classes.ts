import { ALL_LOANS } from '../../series/documents-projection.ts';

/** Other names for the declared classes, as analysts and the Fed write them. */
const SPELLINGS: [string, RegExp][] = [
  ['first_lien', /^(first_liens?(_mortgages?)?|(residential_)?mortgages?|residential)$/],
  ['junior_lien', /^(junior_liens?(_mortgages?)?|home_equity|helocs?)$/],
  ['construction', /^construction(_and_development)?$/],
  ['commercial_property', /^(cre|commercial_(property|real_estate))$/],
  ['business', /^(business|c_?(and_)?i|commercial_(and_)?industrial)$/],
  ['cards', /^(credit_)?cards?$/],
  ['consumer', /^(other_)?consumer$/],
  ['other', /^other$/],
];

/** The workspace's class that a name stands for; undefined if it is neither one of those nor a declared one. */
export function classAmong(held: ReadonlySet<string>, name: string): string | undefined {
  if (held.has(name)) return name;
  const bare = name.replace(/_loans$/, '');
  return held.has(bare) ? bare : SPELLINGS.find(([, pattern]) => pattern.test(bare))?.[0];
}

/** The classes whose rate a class takes, the first that has one. */
export function standIns(loanClass: string): string[] {
  return loanClass === 'construction'
    ? [loanClass, 'commercial_property', ALL_LOANS]
    : [loanClass, ALL_LOANS];
}
