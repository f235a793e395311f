import { ensureBuilt, ensureInstalled } from './checkout.mjs';

ensureInstalled();
ensureBuilt();
