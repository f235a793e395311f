export { gevQuantile } from './extreme-value.ts';
export {
  badCdf,
  closedForm,
  goodCdf,
  returnGap,
  solveContract,
  temptation,
  type Contract,
  type Payoffs,
} from './model.ts';
