// Reads and writes Zarr arrays with zarrita. The argument is a list of jobs in JSON. Each has the
// `array`'s folder and a `raw` file of its values; one with `create` options writes the array.
import { readFileSync, writeFileSync } from "node:fs";
import FileSystemStore from "@zarrita/storage/fs";
import * as zarr from "zarrita";

for (const job of JSON.parse(process.argv[1])) {
  const store = new FileSystemStore(job.array);
  if (job.create) {
    const array = await zarr.create(zarr.root(store), job.create);
    const { data: empty } = await zarr.get(array);
    const data = new empty.constructor(new Uint8Array(readFileSync(job.raw)).buffer);
    await zarr.set(array, null, { data, shape: array.shape, stride: job.stride });
  } else {
    const { data } = await zarr.get(await zarr.open.v3(store, { kind: "array" }));
    writeFileSync(job.raw, data);
  }
}
