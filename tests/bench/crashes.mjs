// Kills the server in the middle of writing, 200 times or as often as the argument says, and checks after each restart
// that no acknowledged save is lost. It also times saves, and how soon a live value is in the database.
import { crash } from '../store/crashes.mjs';
import { sql } from '../store/harness.mjs';
import { percentile } from '../support/figures.mjs';
import { startServer } from '../support/server.mjs';

const rounds = Number(process.argv[2] ?? 200);
const restoring = Math.ceil(rounds / 4);
const saves = (await crash(rounds - restoring)) + (await crash(restoring, { restores: true }));
console.log(`${rounds} rounds of SIGKILL, ${saves} saves, none lost`);

async function measure(count, work) {
  const times = [];
  for (let i = 1; i <= count; i++) {
    const start = performance.now();
    await work(i);
    times.push(performance.now() - start);
  }
  return { 'median, ms': percentile(times, 50), 'worst, ms': percentile(times, 100) };
}

const server = await startServer();
try {
  const stored = () => sql(server.data, "SELECT json ->> '$[#-1].to' FROM tracks WHERE name = 'wind.speed'");
  console.table({
    'a look is saved': await measure(100, (i) => server.call('PUT', `/looks/${i}`)),
    'a value is stored': await measure(20, async (i) => {
      await server.call('PUT', '/params/wind.speed', i);
      while (Number(await stored()) !== i);
    }),
  });
} finally {
  await server.stop();
}
