import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { areaOf, boundsOfParts, countOutlines } from '../../src/import/drawing.ts';
import { importOutlines } from '../../src/import/index.ts';
import { InputError } from '../../src/scenario/errors.ts';

export const fixture = (name) => readFileSync(new URL(`../fixtures/import/${name}`, import.meta.url));
export const svg = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;

export async function read(content, name = 'shape') {
  const drawing = await importOutlines(typeof content === 'string' ? Buffer.from(content) : content, name);
  const { low, high } = boundsOfParts(drawing.parts);
  const area = drawing.parts.reduce((sum, part) => sum + areaOf(part), 0);
  return { ...drawing, outlines: countOutlines(drawing.parts), area, box: [...low, ...high] };
}

export async function refusal(content, name = 'shape') {
  const error = await read(content, name).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
