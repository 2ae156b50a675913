// The SIMD kernels, in AssemblyScript. Matrices are stored by columns and passed as a byte address and a leading
// dimension in entries. Kernels allocate nothing; src/linalg/kernels.ts documents each one.
export * from './vector';
export * from './gemm';
export * from './triangular';
export * from './lu';
export * from './cholesky';
export * from './householder';
export * from './rotations';
export { addGram, mirrorLower } from './symmetric';
export { applyTransition, conditionOn, predictCovariance } from './kalman';
export * from './chandrasekhar';
export { updateCholesky } from './cholesky-update';
export * from './lyapunov';
export * from './signed-factor';
