import jsQR from "jsqr";

const PAUSE_MS = 120;
/** Enough for a dense code, and little enough for a slow phone to read several times a second. */
const MAX_SIDE = 900;

/** Shows the camera in `video` until it sees a QR code or is stopped, and then switches it off. */
export async function scanCode(
  video: HTMLVideoElement,
  signal: AbortSignal,
): Promise<string | undefined> {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: { ideal: 1280 } },
  });
  const switchOff = () => stream.getTracks().forEach((track) => track.stop());
  signal.addEventListener("abort", switchOff);
  try {
    signal.throwIfAborted();
    video.srcObject = stream;
    await video.play();
    const canvas = document.createElement("canvas");
    while (!signal.aborted) {
      const code = readFrame(video, canvas);
      if (code) return code;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    return undefined;
  } finally {
    switchOff();
  }
}

/** Reads the square in the middle, which is the part that the person sees. */
function readFrame(video: HTMLVideoElement, canvas: HTMLCanvasElement): string | undefined {
  const { videoWidth: width, videoHeight: height } = video;
  const square = Math.min(width, height);
  const side = Math.min(square, MAX_SIDE);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context || side === 0) return undefined;
  canvas.width = canvas.height = side;
  const [left, top] = [(width - square) / 2, (height - square) / 2];
  context.drawImage(video, left, top, square, square, 0, 0, side, side);
  return jsQR(context.getImageData(0, 0, side, side).data, side, side)?.data;
}
