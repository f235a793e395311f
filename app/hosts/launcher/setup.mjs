import { ensureBuilt, ensureInstalled } from './checkout.mjs';
import { restoreGlobalFolder } from './global-git.mjs';

ensureInstalled();
ensureBuilt();
restoreGlobalFolder();
