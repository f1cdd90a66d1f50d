// AssemblyScript. lib/solvers/clusters/kernel.ts is the other side of these exports.
export { evaluate, evaluations, setPotential } from './energy';
export { converged, relaxByConjugateGradients, relaxByLbfgs } from './relax';
export { GRADIENT, POSITION, setAtoms } from './vectors';
