import { createHelper, type HelperMessage } from '../../backend/cpu/helper.ts';

const receive = createHelper();
self.addEventListener('message', ({ data }: MessageEvent<HelperMessage>) => receive(data));
