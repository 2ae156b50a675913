/**
 * A service is an object whose methods each do one kind of job. Any thread can build one from plain data, and must
 * then give the same result for a job as any other thread, so that no result depends on who took which job.
 */

export type Service<S> = { readonly [Method in keyof S]: (job: never, link: JobLink<never>) => unknown };

/** A running job's line to whoever asked for it. */
export interface JobLink<Report> {
  report(value: Report): void;
  /** Throws if the job is no longer wanted. `report` does too. */
  checkpoint(): void;
}

export type JobOf<Method> = Method extends (job: infer Job, link: never) => unknown ? Job : never;
export type ReportOf<Method> = Method extends (job: never, link: JobLink<infer Report>) => unknown ? Report : never;
export type ResultOf<Method> = Method extends (...args: never) => infer Result ? Result : never;

/** Asks a worker to build a service of the type S. */
export interface ServiceRequest<S> {
  readonly service: string;
  readonly setup: unknown;
  /** Never set: it only carries the type. */
  readonly type?: S;
}

/** One of the list that a worker's entry point hands to `serve`. */
export interface ServiceProvider {
  readonly service: string;
  build(setup: unknown): object;
}

/** The two ends of a service. They share its name and types, so a caller need not load the code that provides it. */
export interface ServiceDefinition<Setup, S> {
  request(setup: Setup): ServiceRequest<S>;
  provide(build: (setup: Setup) => S): ServiceProvider;
}

export function defineService<Setup, S extends Service<S>>(service: string): ServiceDefinition<Setup, S> {
  return { request: (setup) => ({ service, setup }), provide: (build) => ({ service, build }) };
}

export function perform(service: object, method: PropertyKey, job: unknown, link: JobLink<never>): unknown {
  return (service as Record<PropertyKey, (job: unknown, link: JobLink<never>) => unknown>)[method](job, link);
}
