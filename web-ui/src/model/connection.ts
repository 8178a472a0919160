// All traffic with the server: JSON-RPC over a WebSocket that reopens by itself, and frames and assets over HTTP.
import type { Methods, Notification } from './protocol';

const api = new URL('api/v1/', document.baseURI).href;
const maxAssetMiB = 256;
const retryMs = 500;
/** A socket that keeps us waiting this long is taken for dead, since a browser may not notice for minutes. */
const patienceMs = 5000;

/** The server's own no, as opposed to a lost connection. */
export class Refusal extends Error {}

interface Listener {
  notified(notification: Notification): void;
  lost(): void;
}

interface Reply {
  id: number;
  result?: unknown;
  error?: { message: string };
}

let socket: WebSocket | undefined;
let giveUp: (() => void) | undefined;
let lastId = 0;
const awaited = new Map<number, (reply?: Reply) => void>();

/** Connects, and goes on reconnecting for as long as the page is open. */
export function connect(listener: Listener): void {
  const opened = new WebSocket(`${api.replace(/^http/, 'ws')}ws`);
  const close = () => {
    clearTimeout(greetingTimer);
    opened.onmessage = opened.onclose = null;
    opened.close();
    for (const settle of awaited.values()) settle();
    listener.lost();
    setTimeout(() => connect(listener), retryMs);
  };
  const greetingTimer = setTimeout(close, patienceMs);
  opened.onclose = close;
  opened.onmessage = ({ data }: MessageEvent<string>) => {
    clearTimeout(greetingTimer);
    const message = JSON.parse(data) as Reply | Notification;
    if ('method' in message) listener.notified(message);
    else awaited.get(message.id)?.(message);
  };
  socket = opened;
  giveUp = close;
}

/** Rejects with a Refusal, or with an Error if there is no connection. Nothing is ever kept to be sent later. */
export function call<M extends keyof Methods>(method: M, params: Methods[M]['params']): Promise<Methods[M]['result']> {
  return new Promise((resolve, reject) => {
    if (socket?.readyState !== WebSocket.OPEN) throw new Error('there is no connection');
    const id = ++lastId;
    const timer = setTimeout(() => giveUp?.(), patienceMs);
    awaited.set(id, (reply) => {
      clearTimeout(timer);
      awaited.delete(id);
      if (!reply) reject(new Error('the connection was lost'));
      else if (reply.error) reject(new Refusal(reply.error.message));
      else resolve(reply.result as Methods[M]['result']);
    });
    socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
  });
}

/** What a viewer draws now, at most `width` pixels wide. */
export async function fetchFrame(viewer: string, width: number, signal: AbortSignal): Promise<Blob> {
  const url = `${api}viewers/${encodeURIComponent(viewer)}/frame.jpg?width=${width}`;
  return (await request(url, { signal, cache: 'no-store' })).blob();
}

/** Stores the file under its own name. */
export async function putAsset(file: File): Promise<void> {
  // A browser that is refused in mid-upload reports a broken connection, and not the server's reason.
  if (file.size > maxAssetMiB * 2 ** 20) throw new Refusal(`an asset may have up to ${maxAssetMiB} MiB`);
  await request(`${api}assets/${encodeURIComponent(file.name)}`, { method: 'PUT', body: file });
}

async function request(url: string, options: RequestInit): Promise<Response> {
  const response = await fetch(url, options);
  if (response.ok) return response;
  const { error } = (await response.json()) as Reply;
  throw new Refusal(error?.message);
}
