import { type NonlinearSystem, type SystemOptions, type SystemSolution, solveNonlinearSystem } from './system.js';

/** How large each unknown and each residual is by nature. All are positive. */
export interface SystemScales {
  readonly unknowns: ArrayLike<number>;
  readonly residuals: ArrayLike<number>;
}

/** As `solveNonlinearSystem`, with unknowns and residuals as shares of their scales. The tolerance is such a share. */
export function solveScaledSystem(
  system: NonlinearSystem,
  start: ArrayLike<number>,
  options: SystemOptions,
  scales: SystemScales | undefined,
): SystemSolution {
  if (!scales) return solveNonlinearSystem(system, start, options);
  const { unknowns, residuals } = scales;
  const unscaled = (z: Float64Array): Float64Array => z.map((share, j) => share * unknowns[j]);
  const scaled: NonlinearSystem = {
    size: system.size,
    equations: system.equations,
    residual(z, out) {
      system.residual(unscaled(z), out);
      for (let i = 0; i < out.length; i++) out[i] /= residuals[i];
    },
    jacobian:
      system.jacobian &&
      ((z, out) => {
        system.jacobian!(unscaled(z), out);
        for (let j = 0; j < out.cols; j++)
          for (let i = 0; i < out.rows; i++) out.data[i + j * out.rows] *= unknowns[j] / residuals[i];
      }),
  };
  const solution = solveNonlinearSystem(
    scaled,
    Float64Array.from(start, (value, j) => value / unknowns[j]),
    options,
  );
  return { ...solution, x: unscaled(solution.x) };
}
