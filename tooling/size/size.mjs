// Prints gzipped bundle sizes beside the peers'. It fails past a budget, and where the built packages shake worse
// than their sources do file by file. --files lists what each bundle holds.
import { sourceAliases } from '../scripts/workspace.mjs';
import { BUDGETS, from } from './budgets.mjs';
import { bundle } from './bundle.mjs';

/** The minifier's choice of names and the order of the code move a gzipped size by about this much. */
const NOISE = 1.02;

function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

async function measure({ name, budget, ours, flechette, arrow }) {
  const { size, files } = await bundle(ours);
  const { size: fileByFile } = await bundle(ours, { alias: sourceAliases });
  if (process.argv.includes('--files')) console.log(name, new Map([...files].sort((a, b) => b[1] - a[1])));
  if (size > budget) complain(`${name} is ${size - budget} bytes over its budget`);
  if (size > fileByFile * NOISE) complain(`${name} keeps unused code: look for a statement at the top of a file`);
  const row = { bytes: size, budget, 'from sources': fileByFile };
  if (flechette) row.flechette = (await bundle(from('@uwdata/flechette', flechette))).size;
  if (arrow) row['apache-arrow'] = (await bundle(from('apache-arrow', arrow))).size;
  return row;
}

const rows = {};
for (const entry of BUDGETS) {
  try {
    rows[entry.name] = await measure(entry);
  } catch (error) {
    complain(`${entry.name} does not bundle: ${error.message}`);
  }
}
console.table(rows);
