// The benchmark's inputs, made from vega-datasets and kept in .cache, so that every process reads the same bytes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as A from '@proj/array';
import { lz4 } from '@proj/compression-lz4';
import { tableFromIPC, tableToIPC } from '@proj/ipc';
import { tableFromArrays, tableFromRows } from '@proj/record-batch';

export const cache = fileURLToPath(new URL('../../.cache/bench', import.meta.url));
export const load = (name) => new Uint8Array(readFileSync(join(cache, name)));

const dataset = (name) => readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url));
const cycle = (items, length) => Array.from({ length }, (_, i) => items[i % items.length]);
const split = (table, rows, count) =>
  Array.from({ length: count }, (_, k) => table.sliceView(k * rows, k * rows + rows));

/** Rows as a program would have them: parsed from JSON, with every string an object of its own. */
export const loadRows = (name) => JSON.parse(readFileSync(join(cache, name), 'utf8'));

async function flights() {
  const { readParquet } = await import('parquet-wasm/node');
  const source = tableFromIPC(readParquet(dataset('flights-3m.parquet'), { limit: 1e6 }).intoIPCStream());
  const column = (name, type) => A.arrayFrom(source.column(name).toArray({ temporal: 'date', int64: 'number' }), type);
  return tableFromArrays({
    date: column('date', A.timestamp('ms')),
    delay: column('delay', A.int32()),
    distance: column('distance', A.int32()),
    origin: column('origin', A.utf8()),
    destination: column('destination', A.utf8()),
  });
}

export async function prepare() {
  // The inputs are made again whenever this file changes.
  const ready = `ready-${createHash('sha1')
    .update(readFileSync(new URL(import.meta.url)))
    .digest('hex')}`;
  if (existsSync(join(cache, ready))) return;
  mkdirSync(cache, { recursive: true });
  const save = (name, bytes) => writeFileSync(join(cache, name), bytes);

  const table = await flights();
  // Batches of 65,536 rows are what pandas writes.
  save('flights.arrows', tableToIPC(split(table, 65536, 16)));
  save('flights-lz4.arrows', tableToIPC(split(table, 65536, 16), { compression: lz4 }));
  save('small-batches.arrows', tableToIPC(split(table, 10, 10000)));

  const delays = table.column('delay');
  const wide = Array.from({ length: 1000 }, (_, k) => [`delay ${k}`, delays.sliceView(k * 400, k * 400 + 400)]);
  save('wide.arrows', tableToIPC(tableFromArrays(Object.fromEntries(wide))));

  // Nine titles are numbers in the source.
  const movies = JSON.parse(dataset('movies.json')).map((movie) =>
    Object.fromEntries(Object.entries({ ...movie, Title: `${movie.Title}` }).slice(0, 14)),
  );
  const numbers = Object.keys(movies[0]).filter((key) => movies.some((movie) => typeof movie[key] === 'number'));
  save('movies.json', JSON.stringify(cycle(movies, 2e5)));
  save(
    'movies.arrows',
    tableToIPC(tableFromRows(cycle(movies, 2e5), Object.fromEntries(numbers.map((key) => [key, A.float64()])))),
  );

  const quakes = cycle(JSON.parse(dataset('earthquakes.json')).features, 2e5);
  const games = JSON.parse(dataset('football.json')).map(
    (game) => `${game.home_team} – ${game.away_team}, ${game.division}`,
  );
  const zipcodes = `${dataset('zipcodes.csv')}`
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const values = {
    title: quakes.map((quake) => quake.properties.title),
    game: cycle(games, 2e5),
    city: cycle(
      zipcodes.map((fields) => fields[3]),
      1e6,
    ),
    state: cycle(
      zipcodes.map((fields) => fields[4]),
      1e6,
    ),
    rating: cycle(
      movies.map((movie) => movie['IMDB Rating'] ?? movie['Running Time min']),
      1e6,
    ),
    quake: quakes.map(({ properties: { mag, net, felt }, geometry }) => ({
      mag,
      net,
      felt,
      position: geometry.coordinates,
    })),
  };
  for (const [name, list] of Object.entries(values)) save(`${name}.json`, JSON.stringify(list));
  const { float64, utf8 } = A;
  const quakeType = A.struct({ mag: float64(), net: utf8(), felt: float64(), position: A.list(float64()) });
  save(
    'mixed.arrows',
    tableToIPC(
      tableFromArrays({
        title: A.arrayFrom(values.title),
        game: A.arrayFrom(values.game),
        view: A.arrayFrom(values.title, A.utf8View()),
        state: A.arrayFrom(values.state.slice(0, 2e5), A.dictionary(utf8())),
        rating: A.arrayFrom(values.rating.slice(0, 2e5), float64()),
        quake: A.arrayFrom(values.quake, quakeType),
        position: A.arrayFrom(
          values.quake.map((quake) => quake.position),
          A.fixedSizeList(A.float32(), 3),
        ),
        types: A.arrayFrom(quakes.map((quake) => quake.properties.types.split(',').filter(Boolean))),
      }),
    ),
  );
  save(ready, '');
}
