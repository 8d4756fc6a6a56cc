const SMALL_ENOUGH_BYTES = 1_500_000;
/** An A4 page at 200 dpi, which keeps small print readable. */
const LONGEST_SIDE = 2400;

/** A large photo as a smaller JPEG. Any other file, and a photo that cannot be read, stays as it is. */
export async function shrinkPhoto(file: File): Promise<File> {
  if (!/^image\/(jpeg|hei[cf])$/.test(file.type) || file.size <= SMALL_ENOUGH_BYTES) return file;
  const photo = await createImageBitmap(file).catch(() => undefined);
  if (!photo) return file;

  const scale = Math.min(1, LONGEST_SIDE / Math.max(photo.width, photo.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.round(photo.width * scale);
  canvas.height = Math.round(photo.height * scale);
  canvas.getContext("2d")?.drawImage(photo, 0, 0, canvas.width, canvas.height);
  photo.close();

  const jpeg = await new Promise<Blob | null>((done) => canvas.toBlob(done, "image/jpeg", 0.85));
  if (!jpeg || jpeg.size >= file.size) return file;
  return new File([jpeg], file.name.replace(/\.hei[cf]$/i, ".jpg"), { type: jpeg.type });
}
