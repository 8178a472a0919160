// That every route is described is for tests/unit/routes_test.c.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import SwaggerParser from '@apidevtools/swagger-parser';
import Ajv from 'ajv';
import { startServer } from '../support/server.mjs';
import { joinViewer } from './harness.mjs';

const ajv = new Ajv({ strict: false, validateFormats: false });
const assertFits = (schema, value, what) => assert.ok(ajv.validate(schema, value), `${what}: ${ajv.errorsText()}`);

/** Every operation, with each of its examples. Things are made before they are read or used, and deleted last. */
function* listCalls({ paths }) {
  for (const verb of ['put', 'patch', 'post', 'get', 'delete']) {
    for (const [path, { parameters = [], [verb]: operation }] of Object.entries(paths)) {
      if (!operation) continue;
      const given = [...parameters, ...(operation.parameters ?? [])];
      const route = path.replace(/{(\w+)}/g, (_, field) => given.find(({ name }) => name === field).example);
      const query = new URLSearchParams(
        given.filter((each) => each.in === 'query').map((each) => [each.name, each.example]),
      );
      for (const [type, body] of Object.entries(operation.requestBody?.content ?? { 'text/plain': null }))
        yield { verb: verb.toUpperCase(), address: `${route}?${query}`, type, body, operation };
    }
  }
}

test('the description is valid OpenAPI, and the server does what each of its examples says', async (t) => {
  const server = await startServer(t);
  const description = await SwaggerParser.validate(await server.get('/openapi.json'), { resolve: { external: false } });
  const viewer = await joinViewer(server, 'left');
  for (const { verb, address, type, body, operation } of listCalls(description)) {
    const what = `${verb} ${address}`;
    if (body) assertFits(body.schema, body.example, what);
    const answer = fetch(server.url + description.servers[0].url + address, {
      method: verb,
      headers: { 'content-type': type },
      body: type === 'application/json' ? JSON.stringify(body.example) : body?.example,
    });
    if (address.includes('/frame.'))
      await server.call('PUT', `/frames/${(await viewer.notification('frame.request')).id}`, 'image');
    const response = await answer;
    const text = await response.text();
    // The example's id is one that nobody waits for, and this server has no token to rotate.
    assert.equal(response.status, /^\/(frames|tokens)\//.test(address) ? 404 : 200, `${what}: ${text}`);
    const { content } = operation.responses[response.status] ?? operation.responses.default;
    const answerType = response.headers.get('content-type');
    assert.ok(content[answerType], `${what} answers ${answerType}`);
    if (answerType === 'application/json') assertFits(content[answerType].schema, JSON.parse(text), what);
  }
});
