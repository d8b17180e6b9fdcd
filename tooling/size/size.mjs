// Prints gzipped bundle sizes beside the peers', and fails past a budget. --files lists what each holds.
// An entry that does not meet its budget yet has a ceiling just above its size, and fails past that.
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
    ceiling: 21100,
    ours: from('@proj/ipc', 'tableFromIPC'),
    flechette: 'tableFromIPC',
    arrow: 'tableFromIPC',
  },
  {
    name: '+ tableToIPC, tableFromArrays',
    budget: 20000,
    ceiling: 30350,
    ours: from('@proj/ipc', 'tableFromIPC, tableToIPC') + from('@proj/record-batch', 'tableFromArrays'),
    flechette: 'tableFromIPC, tableToIPC, tableFromArrays',
    arrow: 'tableFromIPC, tableToIPC, tableFromArrays',
  },
  { name: 'lz4, both engines', budget: 6000, ours: from('@proj/compression-lz4', 'lz4') },
  { name: 'lz4, WebAssembly alone', budget: 4000, ours: from('@proj/compression-lz4/wasm', 'lz4') },
  { name: 'zstd, decoder', budget: 8000, ours: from('@proj/compression-zstd', 'zstd') },
];

const rows = {};
for (const { name, budget, ceiling = budget, ours, flechette, arrow } of ENTRIES) {
  const { size, files } = await bundle(ours);
  rows[name] = { bytes: size, budget, met: size <= budget, 'fails past': ceiling };
  if (flechette) {
    rows[name].flechette = (await bundle(from('@uwdata/flechette', flechette))).size;
    rows[name]['apache-arrow'] = (await bundle(from('apache-arrow', arrow))).size;
  }
  if (process.argv.includes('--files')) console.log(name, new Map([...files].sort((a, b) => b[1] - a[1])));
  if (size > ceiling) {
    console.error(`${name} is ${size - ceiling} bytes too large`);
    process.exitCode = 1;
  }
}
console.table(rows);
