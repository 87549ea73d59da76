// The passes over every cell of a cube, in AssemblyScript. In JavaScript a month's cube would be done before V8 had
// optimized them. Their plain twin is test/support/reference.ts.

export { placeCells, settle, startFiling, fileCells } from './arrange';
export { deviation, mean, n, prepare, score, totalSize, undefinedCells } from './gi-star';
export * from './memory';
export { judge } from './significance';
// For the tests, which check both builds of that file.
export { poissonTail, twoSidedP } from '../../tails';
