import { parentPort } from 'node:worker_threads';
import { batchFromMessage, batchToMessage } from '@proj/record-batch';

parentPort.once('message', (received) => {
  const batch = batchFromMessage(received);
  batch.column('id').set(0, 100);
  const { message, transfer } = batchToMessage(batch);
  parentPort.postMessage(message, transfer);
});
