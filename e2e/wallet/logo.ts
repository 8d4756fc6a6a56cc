import { PNG } from "pngjs";

const SIDE = 112;

/** A sample logo, a tree, as `organisation.saveLogo` takes it. */
export function sampleLogo() {
  const png = new PNG({ width: SIDE, height: SIDE });
  for (let index = 0; index < SIDE * SIDE; index++) {
    const [x, y] = [(index % SIDE) - SIDE / 2, Math.floor(index / SIDE)];
    const isCrown = Math.hypot(x, y - 36) < 24 || Math.hypot(Math.abs(x) - 19, y - 57) < 21;
    const isTrunk = Math.abs(x) < 5 && y > 56 && y < 100;
    if (isTrunk || isCrown)
      png.data.set(isTrunk ? [110, 74, 44, 255] : [47, 143, 84, 255], 4 * index);
  }
  const image = PNG.sync.write(png).toString("base64");
  return { logo: { image, thumbnail: `data:image/png;base64,${image}` } };
}
