// Prints a value of any layout. It walks the arrays instead of converting the value, so that it can stop when the cell
// is full, however large the value is.
import type { AnyArray, DictionaryArray, RunEndEncodedArray, StructArray, UnionArray } from '@proj/array';
import { EXTENSION_NAME, indexReader, isMarkedNull, memberLocator, rowKeys, runsOf } from '@proj/array/internal';
import type { CellText } from './cell-text.js';
import { leafPrinter, type Place, type Print } from './print-leaves.js';

type AnyListArray = Extract<AnyArray, { layout: 'list' | 'listView' | 'fixedSizeList' | 'map' }>;

function inside(place: Place, child: number): Place {
  return { ...place, path: `${place.path}/${child}`, isNested: true, extension: undefined };
}

function addSeparated(cell: CellText, count: number, addItem: (k: number) => void): void {
  for (let k = 0; k < count && !cell.isCut; k++) {
    if (k > 0) cell.add(', ');
    addItem(k);
  }
}

function entryPrinter(entries: StructArray, place: Place): Print {
  const printers = [0, 1].map((k) => printerOf(entries.child(k), inside(place, k)));
  return (index, cell) => {
    cell.add('[');
    addSeparated(cell, printers.length, (k) => printers[k](index, cell));
    cell.add(']');
  };
}

function listPrinter(array: AnyListArray, place: Place): Print {
  const printItem =
    array.layout === 'map' ? entryPrinter(array.child, place) : printerOf(array.child, inside(place, 0));
  const base = array.child.data.offset;
  return (index, cell) => {
    const { offset, length } = (array.childView(index) as AnyArray).data;
    cell.add('[');
    addSeparated(cell, length, (k) => printItem(offset - base + k, cell));
    cell.add(']');
  };
}

function structPrinter(array: StructArray, place: Place): Print {
  const keys = rowKeys(array.type.children);
  const printers = keys.map((_, k) => printerOf(array.child(k), inside(place, k)));
  return (index, cell) => {
    cell.add('{');
    addSeparated(cell, keys.length, (k) => {
      cell.add(`${keys[k]}: `);
      printers[k](index, cell);
    });
    cell.add('}');
  };
}

function unionPrinter(array: UnionArray, place: Place): Print {
  const { type, data } = array;
  const printers = type.children.map((_, k) =>
    printerOf(array.child(k), { ...inside(place, k), isNested: place.isNested }),
  );
  const locate = memberLocator(data);
  return (index, cell) => {
    const located = locate(data.offset + index);
    // The children of a sparse union come sliced as it is.
    printers[located.member](type.kind === 'denseUnion' ? located.index : index, cell);
  };
}

function dictionaryPrinter({ data, dictionary }: DictionaryArray, place: Place): Print {
  const print = printerOf(dictionary, place);
  const entryAt = indexReader(data);
  return (index, cell) => print(entryAt(data.offset + index), cell);
}

function runPrinter({ data, runValues }: RunEndEncodedArray, place: Place): Print {
  const print = printerOf(runValues, place);
  // The runs are checked at the first value, so that a refusal names a row.
  let runs: ReturnType<typeof runsOf> | undefined;
  return (index, cell) => {
    runs ??= runsOf(data);
    print(runs.runOf(data.offset + index), cell);
  };
}

function layoutPrinter(array: AnyArray, place: Place): Print {
  switch (array.layout) {
    case 'list':
    case 'listView':
    case 'fixedSizeList':
    case 'map':
      return listPrinter(array, place);
    case 'struct':
      return structPrinter(array, place);
    case 'union':
      return unionPrinter(array, place);
    case 'dictionary':
      return dictionaryPrinter(array, place);
    case 'runEndEncoded':
      return runPrinter(array, place);
    default:
      return leafPrinter(array.data, place);
  }
}

export function printerOf(array: AnyArray, place: Place): Print {
  // The extension type of a dictionary or of runs is that of their values.
  const print = layoutPrinter(array, { ...place, extension: array.metadata?.get(EXTENSION_NAME) ?? place.extension });
  const { data } = array;
  const validity = data.buffers[0] as Uint8Array | null;
  return (index, cell) => (isMarkedNull(validity, data.offset + index) ? cell.add('null') : print(index, cell));
}
