// What the admin routes use. They load it when a form first asks for a preview.
export { checkLimits, withinBudget } from './limits';
export { neededSize } from './needed-size';
export { madeUpCells, previewPage } from './page';
export { preview } from './print';
export { previewText } from './text';
