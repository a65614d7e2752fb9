/** The work is kept in the browser's own database, so that it survives a reload. */
import type { Work } from "./work.js";

const STORE = "work",
  KEY = "version 1";

function database(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("topopack");
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(STORE));
    opening.addEventListener("success", () => resolve(opening.result));
    opening.addEventListener("error", () => reject(opening.error));
  });
}

async function transact<T>(use: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const opened = await database();
  return new Promise<T>((resolve, reject) => {
    const transaction = opened.transaction(STORE, "readwrite");
    const request = use(transaction.objectStore(STORE));
    transaction.addEventListener("complete", () => resolve(request.result));
    transaction.addEventListener("abort", () => reject(transaction.error));
  }).finally(() => opened.close());
}

/** Says whether the browser took it. */
export const remember = (work: Work): Promise<boolean> =>
  transact((store) => store.put(work, KEY)).then(
    () => true,
    () => false,
  );

export const recall = (): Promise<Work | undefined> =>
  transact<Work | undefined>((store) => store.get(KEY)).catch(() => undefined);
