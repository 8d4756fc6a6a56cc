const MAX_FILE_BYTES = 10 * 2 ** 20;

/** The longest `data:` URL that the server takes for each use, and the sizes and types to try. */
const uses = {
  image: { maxLength: 660_000, sizes: [800, 500, 300], types: ["image/png", "image/jpeg"] },
  thumbnail: {
    maxLength: 8200,
    sizes: [128, 96, 64, 40],
    types: ["image/png", "image/webp", "image/jpeg"],
  },
};

/** Draws any image anew, for print and for the wallet. That also drops its metadata and scripts. */
export async function resizeLogo(file: File): Promise<{ image: string; thumbnail: string }> {
  if (file.size > MAX_FILE_BYTES) throw new RangeError("The image is too large.");
  const source = new Image();
  source.src = URL.createObjectURL(file);
  try {
    await source.decode();
    return {
      image: encode(source, uses.image).replace(/^.*?,/, ""),
      thumbnail: encode(source, uses.thumbnail),
    };
  } finally {
    URL.revokeObjectURL(source.src);
  }
}

function encode(
  source: HTMLImageElement,
  { maxLength, sizes, types }: (typeof uses)["image"],
): string {
  for (const size of sizes) {
    for (const type of types) {
      const url = draw(source, size, type).toDataURL(type, 0.85);
      if (url.length <= maxLength) return url;
    }
  }
  throw new RangeError("The image does not become small enough.");
}

function draw(source: HTMLImageElement, size: number, type: string): HTMLCanvasElement {
  const scale = size / Math.max(source.width, source.height);
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(source.width * scale));
  canvas.height = Math.max(1, Math.round(source.height * scale));
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser cannot draw.");
  if (type === "image/jpeg") {
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas;
}
