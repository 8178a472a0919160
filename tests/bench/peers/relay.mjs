// A minimal relay on the `ws` package, which checks nothing and holds no state.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { WebSocketServer } from 'ws';

const program = fileURLToPath(import.meta.url);

/** Runs it in a process of its own, and resolves to `{port, pid, stop}`. */
export async function startRelay() {
  const child = fork(program);
  const closed = once(child, 'close');
  const [port] = await once(child, 'message');
  return { port, pid: child.pid, stop: () => (child.kill(), closed) };
}

if (process.argv[1] === program) {
  const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => process.send(relay.address().port));
  relay.on('connection', (socket) => {
    socket.send('{}');
    socket.on('error', () => {});
    socket.on('message', (data) => relay.clients.forEach((client) => client.send(data, { binary: false })));
  });
  process.on('disconnect', () => process.exit());
}
