#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

// In a checkout, the command first brings the build up to date. A package comes built.
const setup = new URL('../config/freshness.js', import.meta.url);
if (existsSync(setup)) (await import(setup.href)).buildIfStale();
createRequire(import.meta.url)('../dist/cli.cjs');
