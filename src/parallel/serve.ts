/** All that a worker does. */
import { Mailbox } from './mailbox.js';
import { perform, type ServiceProvider } from './service.js';
import { Signals } from './signals.js';
import type { WorkerOrder, WorkerReply, WorkerPort } from './workers.js';

type OrderOf<Kind> = Extract<WorkerOrder, { kind: Kind }>;

export function serve(port: WorkerPort, services: readonly ServiceProvider[]): void {
  let server: Server | undefined;
  port.listen((order) => {
    if (order.kind === 'open') server = new Server(port, services, order);
    else server?.work(order);
  });
}

class Server {
  private readonly signals: Signals;
  private readonly mailbox: Mailbox | undefined;
  private service: object | undefined;

  constructor(
    private readonly port: WorkerPort,
    services: readonly ServiceProvider[],
    { service, setup, signals, mailbox }: OrderOf<'open'>,
  ) {
    // A process shares no memory, and so has all its jobs to itself.
    this.signals = new Signals(signals ?? new Int32Array(3));
    this.mailbox = mailbox && new Mailbox(mailbox);
    this.attempt(undefined, () => {
      const provider = services.find((each) => each.service === service);
      if (!provider) throw new RangeError(`this worker has no service called ${service}`);
      this.checkpoint();
      this.service = provider.build(setup);
    });
  }

  work({ method, first, jobs }: OrderOf<'jobs'>): void {
    while (this.service) {
      const { service } = this;
      const job = this.signals.take(first + jobs.length);
      if (job === undefined) return;
      const link = {
        report: (value: unknown) => (this.checkpoint(), this.send({ kind: 'report', job, value })),
        checkpoint: () => this.checkpoint(),
      };
      this.attempt(job, () => {
        this.checkpoint();
        this.send({ kind: 'result', job, value: perform(service, method, jobs[job - first], link) });
      });
    }
  }

  private attempt(job: number | undefined, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.service = undefined;
      if (this.mailbox && this.signals.isStopped) return;
      this.send({ kind: 'failure', job, cause: error instanceof Error ? error.message : String(error) });
    }
  }

  private checkpoint(): void {
    if (this.signals.isStopped) throw new Error('the job is no longer wanted');
  }

  private send(reply: WorkerReply): void {
    const { mailbox, signals } = this;
    if (!mailbox) return this.port.post(reply);
    mailbox.send(reply, () => (signals.announceMail(), this.checkpoint()));
    signals.announceMail();
  }
}
