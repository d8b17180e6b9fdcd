import { fixture, fixtureNames } from '#bench-inputs';

/** A real process has seen many types, and its call sites are no longer specialised to one. */
export async function handleManyTypes(lib, mayFail) {
  for (const name of fixtureNames.filter((name) => !name.includes('zstd'))) {
    const bytes = await fixture(name);
    for (let k = 0; k < 100; k++) {
      try {
        const table = lib.read(bytes.slice());
        lib.rows(table);
        for (const field of table.schema.fields) {
          const column = lib.column(table, field.name);
          lib.values(column);
          for (const _ of column);
        }
        lib.fromRows([{ [`${name}${k % 8}`]: k, half: k / 2, text: name, flag: true }]);
        lib.write(table);
      } catch (error) {
        // The peers do not support every type.
        if (!mayFail) throw error;
      }
    }
  }
}
