// Runs one library in a page. It posts each answer, and the response to that is the next request.
import { answerCase } from './answer.mjs';
import { libraries } from './libraries.mjs';
import { handleManyTypes } from './warm-up.mjs';

const post = async (message) => (await fetch('/turn', { method: 'POST', body: JSON.stringify(message) })).json();

try {
  const library = new URLSearchParams(location.search).get('library');
  const lib = await libraries[library]();
  await handleManyTypes(lib, library !== 'ours');
  let request = await post({});
  while (request) request = await post({ answer: await answerCase(lib, request) });
} catch (error) {
  await post({ error: `${error}\n${error.stack}` });
}
