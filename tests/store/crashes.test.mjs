import { test } from 'node:test';
import { crash } from './crashes.mjs';

test('SIGKILL in the middle of saving loses nothing that was acknowledged', () => crash(6));

test('SIGKILL in the middle of a restore leaves the whole of one show', () => crash(4, { restores: true }));
