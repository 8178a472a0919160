// A bad network between a viewer and a server, on loopback.
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

async function listen(listener) {
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  return listener.address().port;
}

/** A port on which nothing listens. */
export async function closedPort() {
  const listener = net.createServer();
  const port = await listen(listener);
  await once(listener.close(), 'close');
  return port;
}

/**
 * Relays TCP to `server`, holding each piece back for `delayMs()` but keeping their order. Given a test's context `t`,
 * it is stopped when that test ends. `intercept(piece)` resolves to what is passed on, and may take its time.
 */
export async function startProxy(t, server, { delayMs, intercept } = {}) {
  const sockets = new Set();
  const swallowed = new WeakSet();
  let state = 'up';

  function adopt(socket) {
    sockets.add(socket);
    if (state === 'silent') swallowed.add(socket);
    socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    return socket.setNoDelay();
  }

  function relay(from, to) {
    let last = Promise.resolve();
    const pass = (action) => {
      if (swallowed.has(from)) return;
      last = Promise.all([last, delayMs && sleep(delayMs())]).then(action);
    };
    from.on('data', (bytes) => pass(async () => to.write(intercept ? await intercept(bytes) : bytes)));
    from.on('close', () => pass(() => to.end()));
  }

  const listener = net.createServer((client) => {
    proxy.attempts++;
    adopt(client);
    if (state === 'cut') client.destroy();
    if (state !== 'up') return;
    const upstream = adopt(net.connect(server.port, '127.0.0.1'));
    relay(client, upstream);
    relay(upstream, client);
    upstream.on('data', (bytes) => proxy.fromServer.push(bytes));
    client.on('data', (bytes) => proxy.requests.push(...(/^[A-Z]+ \S+(?= HTTP)/.exec(bytes) ?? [])));
  });

  const proxy = {
    url: `http://127.0.0.1:${await listen(listener)}`,

    /** How many connections it has been offered. */
    attempts: 0,

    /** The HTTP requests so far, such as "GET /api/v1/ws". */
    requests: [],

    /** The pieces that the server has sent. */
    fromServer: [],

    /** Closes every connection, and each new one. */
    cut() {
      state = 'cut';
      sockets.forEach((socket) => socket.destroy());
    },

    /** Like a pulled cable: nothing more passes on any connection, not even its end. */
    silence() {
      state = 'silent';
      sockets.forEach((socket) => swallowed.add(socket));
    },

    /** New connections work again. */
    restore() {
      state = 'up';
    },

    stop() {
      proxy.cut();
      listener.close();
    },
  };
  t?.after(() => proxy.stop());
  return proxy;
}
