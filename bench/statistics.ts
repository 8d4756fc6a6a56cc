/** The value that this share of the samples does not exceed (nearest rank). */
export function percentile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1] ?? NaN;
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 0.5);
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Times `work` one call after another, after some calls that warm it up. */
export async function sample(count: number, work: (index: number) => unknown): Promise<number[]> {
  const warmUp = Math.ceil(count / 4);
  const samples: number[] = [];
  for (let index = 0; index < warmUp + count; index++)
    samples.push(await millisecondsOf(() => work(index)));
  return samples.slice(warmUp);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
