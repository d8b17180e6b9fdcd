// Shared with the other @proj packages only. Applications must not import it: it can change in any minor release.
export { type IncomingMessage, openMessages, roleOfMessage } from './read/open-messages.js';
export { type OutgoingMessage, serializeMessages } from './write/serialize-messages.js';
