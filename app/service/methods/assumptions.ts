import { z } from 'zod';
import { method } from '../method.ts';
import * as assumed from '../assumptions.ts';

export const assumptions = method(z.void(), (engine) => assumed.savedAssumptions(engine.current));

export const changeAssumptions = method(z.record(z.string(), z.json()), (engine, changes) => {
  assumed.changeAssumptions(engine.workspace, changes);
  engine.changed();
});
