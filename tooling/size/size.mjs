// Prints gzipped bundle sizes beside the peers', and fails past a budget. --files lists what each holds.
import { bundle } from './bundle.mjs';

const from = (module, names) => `export { ${names} } from '${module}';`;
const ENTRIES = [
  {
    name: 'int32Array',
    budget: 3000,
    ours: from('@proj/array', 'int32Array'),
    flechette: 'columnFromArray, int32',
    arrow: 'vectorFromArray, Int32',
  },
  {
    name: 'tableFromIPC',
    budget: 12000,
    ours: from('@proj/ipc', 'tableFromIPC'),
    flechette: 'tableFromIPC',
    arrow: 'tableFromIPC',
  },
  {
    name: '+ tableToIPC, tableFromArrays',
    budget: 20000,
    ours: from('@proj/ipc', 'tableFromIPC, tableToIPC') + from('@proj/record-batch', 'tableFromArrays'),
    flechette: 'tableFromIPC, tableToIPC, tableFromArrays',
    arrow: 'tableFromIPC, tableToIPC, tableFromArrays',
  },
  { name: 'lz4, both engines', budget: 6000, ours: from('@proj/compression-lz4', 'lz4') },
  { name: 'lz4, WebAssembly alone', budget: 4000, ours: from('@proj/compression-lz4/wasm', 'lz4') },
  { name: 'zstd, decoder', budget: 8000, ours: from('@proj/compression-zstd', 'zstd') },
];

const rows = {};
for (const { name, budget, ours, flechette, arrow } of ENTRIES) {
  const { size, files } = await bundle(ours);
  rows[name] = { bytes: size, budget };
  if (flechette) {
    rows[name].flechette = (await bundle(from('@uwdata/flechette', flechette))).size;
    rows[name]['apache-arrow'] = (await bundle(from('apache-arrow', arrow))).size;
  }
  if (process.argv.includes('--files')) console.log(name, new Map([...files].sort((a, b) => b[1] - a[1])));
  if (size > budget) {
    console.error(`${name} is ${size - budget} bytes over its budget`);
    process.exitCode = 1;
  }
}
console.table(rows);
