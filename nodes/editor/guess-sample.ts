export { guessSample } from '../../lib/preview/made-up';
export { sampleTime } from '../../lib/preview/source';
