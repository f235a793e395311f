import { z } from 'zod';
import { findingName } from '../../series/quality.ts';
import { method } from '../method.ts';
import * as assumed from '../assumptions.ts';
import * as quality from '../quality.ts';

export const assumptions = method(z.void(), (engine) => assumed.savedAssumptions(engine.current));

export const changeAssumptions = method(z.record(z.string(), z.json()), (engine, changes) => {
  assumed.changeAssumptions(engine.workspace, changes);
  engine.changed();
});

/** `finding` is a row's id in the table of quality findings. */
export const decideFinding = method(
  z.object({ finding: z.string(), decision: z.enum(['accept', 'reopen', 'correct']) }),
  (engine, { finding, decision }) => {
    const { workspace } = engine;
    const [message] = quality.decide(workspace, decision, (each) => findingName(each) === finding);
    engine.changed();
    return message;
  },
);
