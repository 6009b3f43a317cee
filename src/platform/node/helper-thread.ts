import { parentPort } from 'node:worker_threads';
import { createHelper } from '../../backend/cpu/helper.ts';

parentPort?.on('message', createHelper());
