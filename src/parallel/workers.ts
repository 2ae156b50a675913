/** What a platform must offer for work in parallel: Node's threads and processes do, and so do Web Workers. */

export interface Workers {
  /** How many may work at once, the caller included. */
  readonly count: number;
  /** Nothing if no more can be had. */
  start(): WorkerHandle | undefined;
}

export interface WorkerHandle {
  post(order: WorkerOrder): void;
  /** Only a caller that returns to its event loop hears of these. `onEnd` is called once, when the worker is gone. */
  listen(onReply: (reply: WorkerReply) => void, onEnd: (cause: Error) => void): void;
  stop(): void;
}

/** The worker's own end of the line. */
export interface WorkerPort {
  post(reply: WorkerReply): void;
  listen(onOrder: (order: WorkerOrder) => void): void;
}

export type WorkerOrder =
  /** Builds a service, in place of any earlier one. Replies go to `mailbox` if there is one, and else to the port. */
  | {
      readonly kind: 'open';
      readonly service: string;
      readonly setup: unknown;
      readonly signals?: Int32Array;
      readonly mailbox?: SharedArrayBuffer;
    }
  /** Jobs are numbered over all orders, and these begin at `first`. Workers that share signals each take some. */
  | { readonly kind: 'jobs'; readonly method: string; readonly first: number; readonly jobs: readonly unknown[] };

export type WorkerReply =
  | { readonly kind: 'report' | 'result'; readonly job: number; readonly value: unknown }
  /** The worker does no more after this. Without `job`, it could not build the service. */
  | { readonly kind: 'failure'; readonly job?: number; readonly cause: string };
