import type { Jobs } from "./worker.js";

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E =>
  document.getElementById(id) as E;

/** Answers have ports of their own. What the worker itself posts is the per cent of a layout. */
function start(): Worker {
  const started = new Worker("worker.js", { type: "module" });
  started.onmessage = ({ data }) => (byId<HTMLProgressElement>("progress").value = data);
  return started;
}

let worker = start();
const unanswered = new Set<(error: Error) => void>();

/** Has the worker do a job. Jobs are done in the order in which they are asked for. */
export function ask<J extends keyof Jobs>(
  job: J,
  ...values: Parameters<Jobs[J]>
): Promise<Awaited<ReturnType<Jobs[J]>>> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ job, values }, [port2]);
  return new Promise((resolve, reject) => {
    unanswered.add(reject);
    port1.onmessage = ({ data }) => {
      port1.close();
      unanswered.delete(reject);
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.answer);
    };
  });
}

export class Cancelled extends Error {}

/** The worker holds nothing that it cannot make again from the work. */
export function cancel(): void {
  worker.terminate();
  worker = start();
  for (const reject of unanswered) reject(new Cancelled());
  unanswered.clear();
}
