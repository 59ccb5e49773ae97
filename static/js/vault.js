// Keeps the last few results in IndexedDB, which has room for their draws.

const STORE = "results";
const MOST_KEPT = 3;
/** The bytes mean something only to the build that wrote them, which the modules' names identify. */
const build = () => Object.values(ASSETS.modules).join();

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const answer = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function store(mode) {
  if (!database) {
    const opening = indexedDB.open("tempera", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE).createIndex("time", "time");
    database = answer(opening);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/**
 * @param {string} key
 * @param {Uint8Array} bytes
 */
export async function deposit(key, bytes) {
  const results = await store("readwrite");
  results.put({ build: build(), time: Date.now(), bytes }, key);
  const oldestFirst = await answer(results.index("time").getAllKeys());
  for (const old of oldestFirst.slice(0, -MOST_KEPT)) results.delete(old);
}

/**
 * @param {string} key
 * @returns {Promise<Uint8Array | void>}
 */
export async function withdraw(key) {
  const kept = await answer((await store("readonly")).get(key));
  if (kept?.build === build()) return kept.bytes;
}
