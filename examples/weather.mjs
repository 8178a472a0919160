#!/usr/bin/env node
// A client that both listens and acts: whoever changes the wind, the sky clouds over to match.
// It needs the `ws` package, and reads TIDEWIRE_SERVER and TIDEWIRE_TOKEN.
import WebSocket from 'ws';

const GALE_M_PER_S = 20;
const FADE_S = 10;

const { TIDEWIRE_SERVER, TIDEWIRE_TOKEN } = process.env;
const url = `${(TIDEWIRE_SERVER || 'http://127.0.0.1:7420').replace(/^http/, 'ws')}/api/v1/ws`;
const socket = new WebSocket(url, { headers: TIDEWIRE_TOKEN ? { Authorization: `Bearer ${TIDEWIRE_TOKEN}` } : {} });
let lastId = 0;

function call(method, params) {
  socket.send(JSON.stringify({ jsonrpc: '2.0', id: ++lastId, method, params }));
}

// `state` comes first and has every value. Each `changed` has only the values that are new.
socket.on('message', (data) => {
  const { params, error } = JSON.parse(data);
  if (error) console.error(error.message);
  const wind = params?.values?.['wind.speed'];
  if (wind === undefined) return;
  const cover = Math.min(wind / GALE_M_PER_S, 1);
  console.log(`wind ${wind} m/s: cloud cover ${cover}`);
  call('params.set', { values: { 'clouds.cover': cover }, fade: FADE_S });
});

socket.on('error', (fault) => console.error(fault.message));
socket.on('close', () => {
  console.error(`no connection to ${url}`);
  process.exitCode = 1;
});
