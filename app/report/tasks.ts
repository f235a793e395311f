import { defineTask } from '../compute/task.ts';
import { briefingAsPdf } from './pdf/document.ts';

export const renderBriefing = defineTask('report', 'renderBriefing', briefingAsPdf);
