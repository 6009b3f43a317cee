import type { Lesson } from '../lessons/format.ts';
import { workAgainst } from '../lessons/readings.ts';
import { lesson as sphereLesson } from '../sphere/lesson.ts';

export const lesson: Lesson = {
  actions: { one: { mesh: { levels: 1 } }, two: { mesh: { levels: 2 } }, three: { mesh: { levels: 3 } } },
  measurements: { work: workAgainst([160, 96, 96]), drag: sphereLesson.measurements.drag! },
  stops: [
    { label: '1 level', press: ['one'], time: 12, within: { work: [0.3, 0.5], drag: [0.38, 0.47] } },
    { label: '2 levels', press: ['two'], time: 10, within: { work: [1, 1.6], drag: [0.06, 0.09] } },
    { label: '3 levels', press: ['three'], time: 10, within: { work: [2.5, 3.5], drag: 0.01 } },
  ],
};
