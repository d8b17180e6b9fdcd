/** Lets other calls in, so that the grid scrolls during long work. Unlike a timer, it is not slowed in a hidden tab. */
export function yieldToMessages() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}
