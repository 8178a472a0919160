// A JSON-RPC client on the `ws` package.
import { EventEmitter, once } from 'node:events';
import WebSocket from 'ws';

const DEADLINE_MS = 20_000;

/** Connects to a server's address, and resolves once `state` has come. `options` are those of `ws`. */
export async function connect(url, options) {
  const socket = new WebSocket(`${url.replace(/^http/, 'ws')}/api/v1/ws`, options);
  const events = new EventEmitter().setMaxListeners(0);
  let lastId = 0;

  const client = {
    socket,

    /** The messages that have come and have not been taken, oldest first. */
    inbox: [],

    /** Resolves to the close code. */
    closed: new Promise((resolve) => socket.on('close', resolve)),

    /** Takes the first message that `matches`, waiting for it if need be. */
    async take(matches = () => true) {
      const signal = AbortSignal.timeout(DEADLINE_MS);
      for (;;) {
        const index = client.inbox.findIndex(matches);
        if (index >= 0) return client.inbox.splice(index, 1)[0];
        if (socket.readyState === WebSocket.CLOSED) throw new Error('the connection closed');
        await once(events, 'news', { signal });
      }
    },

    /** Takes the first notification of `method` whose params match, and resolves to those. */
    async notification(method, matches = () => true) {
      return (await client.take((message) => message.method === method && matches(message.params))).params;
    },

    /** Resolves to the result, or rejects with an error that has the server's `code` and `message`. */
    async call(method, params) {
      const id = ++lastId;
      socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
      const { result, error } = await client.take((message) => message.id === id);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },

    /** Sends a request that has no id. */
    notify(method, params) {
      socket.send(JSON.stringify({ jsonrpc: '2.0', method, params }));
    },

    close() {
      socket.close();
      return client.closed;
    },
  };

  socket.on('message', (data) => {
    client.inbox.push(JSON.parse(data));
    events.emit('news');
  });
  socket.on('close', () => events.emit('news'));
  socket.on('error', () => {}); // `close` follows.
  await once(socket, 'open');
  client.state = await client.notification('state');
  return client;
}
