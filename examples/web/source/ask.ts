import type { Jobs } from "./worker.js";

const worker = new Worker("worker.js", { type: "module" });

/** Has the worker do a job. Jobs are done in the order in which they are asked for. */
export function ask<J extends keyof Jobs>(
  job: J,
  ...values: Parameters<Jobs[J]>
): Promise<Awaited<ReturnType<Jobs[J]>>> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ job, values }, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.answer);
    };
  });
}

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E =>
  document.getElementById(id) as E;
