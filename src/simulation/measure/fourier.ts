// The discrete Fourier transform of any length, as a convolution whose length is a power of two (Bluestein 1970).
import FFT from 'fft.js';

/** Works in place on `length` complex numbers, each a real and then an imaginary part. */
export type Transform = (values: Float64Array) => void;

export function fourierTransform(length: number): Transform {
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const fft = new FFT(size);
  const [chirp, filter, signal, product] = [length, size, size, size].map((n) => new Float64Array(2 * n)) as [
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  for (let n = 0; n < length; n++) {
    const angle = (Math.PI * ((n * n) % (2 * length))) / length;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
    for (const place of [n, (size - n) % size]) signal.set([Math.cos(angle), Math.sin(angle)], 2 * place);
  }
  fft.transform(filter, signal);
  return (values) => {
    multiply(signal.fill(0, 2 * length), values, chirp, length);
    fft.transform(product, signal);
    multiply(product, product, filter, size);
    fft.inverseTransform(signal, product);
    multiply(values, signal, chirp, length);
  };
}

function multiply(target: Float64Array, a: Float64Array, b: Float64Array, count: number): void {
  for (let index = 0; index < 2 * count; index += 2) {
    const real = a[index]! * b[index]! - a[index + 1]! * b[index + 1]!;
    target[index + 1] = a[index]! * b[index + 1]! + a[index + 1]! * b[index]!;
    target[index] = real;
  }
}
