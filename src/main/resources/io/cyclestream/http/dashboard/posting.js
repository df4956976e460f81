// Posts a file, or some of its series.

import { json, Problem } from "./api.js";

/** Servers and proxies take an address of 8 KB. */
const LONGEST_LIST = 5000;

/** The reader's messages name flags of the command line, so the page takes them as they are named. */
export function parseFlags(text) {
  if (!/^\s*(--|$)/.test(text)) throw new Problem(400, "A correction begins with its flag, as in --date-order dmy or --sheet 2.");
  const flags = text.split(/(?:^|\s)--/).map((flag) => /^([^\s=]+)[\s=]*"?(.*?)"?$/.exec(flag.trim()));
  return Object.fromEntries(flags.filter(Boolean).map(([, name, value]) => [name, value || "true"]));
}

function batchesOf(ids) {
  const batches = [];
  let length = Infinity;
  for (const id of ids) {
    const size = `&series=${encodeURIComponent(id)}`.length;
    if (length + size > LONGEST_LIST) {
      batches.push([]);
      length = 0;
    }
    // The service reads these as patterns, in which a star would fit other series too.
    batches.at(-1).push(id.replaceAll("*", "?"));
    length += size;
  }
  return batches;
}

/** The receipts for a file: one, or with `ids`, one for each batch of those series. */
export async function post(file, parameters, ids) {
  // A browser cannot read a file that has changed since it was chosen.
  await file.slice(0, 1).arrayBuffer().catch(() => Promise.reject(new Problem(400, "The file has changed or is gone. Choose it again.")));
  const receipts = [];
  for (const batch of ids ? batchesOf(ids).map((series) => ({ series })) : [{}]) {
    receipts.push(await json("observations", { name: file.name, ...parameters, ...batch }, { method: "POST", body: file }));
  }
  return receipts;
}
