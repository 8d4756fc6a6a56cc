// The container of XLS files ([MS-CFB]). The usual library follows a damaged file's circular chain of
// sectors until memory runs out, so chains are followed here, each at most as long as the file.

const END_OF_CHAIN = 0xfffffffa;
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
const MINI_STREAM_CUTOFF = 4096;
const STREAM = 2;

/** The streams of a compound file by their names in lower case. A damaged one throws. */
export function openCompoundFile(file: Buffer): Map<string, () => Buffer> {
  const shift = file.readUInt16LE(30);
  if (shift !== 9 && shift !== 12) throw new Error("Unknown sector size.");
  const sectorBytes = 2 ** shift;
  const body = file.subarray(sectorBytes);
  const fat = readFat(file, body, sectorBytes);
  const read = (start: number) => follow(body, sectorBytes, fat, start);

  const directory = read(file.readUInt32LE(48));
  const streams = new Map<string, () => Buffer>();
  for (let at = 0; at + ENTRY_BYTES <= directory.length; at += ENTRY_BYTES) {
    if (directory[at + 66] !== STREAM) continue;
    const nameBytes = Math.min(62, directory.readUInt16LE(at + 64) - 2);
    const name = directory.toString("utf16le", at, at + nameBytes).toLowerCase();
    const [start, size] = [directory.readUInt32LE(at + 116), directory.readUInt32LE(at + 120)];
    // A later stream of the same name belongs to an embedded object.
    if (streams.has(name)) continue;
    streams.set(name, () => {
      const content =
        size >= MINI_STREAM_CUTOFF
          ? read(start)
          : follow(
              read(directory.readUInt32LE(116)),
              MINI_SECTOR_BYTES,
              read(file.readUInt32LE(60)),
              start,
            );
      if (content.length < size) throw new Error("A stream is cut off.");
      return content.subarray(0, size);
    });
  }
  return streams;
}

/** The table that names each sector's successor. The header lists its first 109 sectors. */
function readFat(file: Buffer, body: Buffer, sectorBytes: number): Buffer {
  const sector = (index: number) => body.subarray(index * sectorBytes, (index + 1) * sectorBytes);
  const count = file.readUInt32LE(44);
  if (count * sectorBytes > body.length) throw new Error("The table is larger than the file.");

  const lists = [file.subarray(76, 512)];
  for (
    let next = file.readUInt32LE(68), listed = 109;
    listed < count;
    listed += sectorBytes / 4 - 1
  ) {
    lists.push(sector(next).subarray(0, -4));
    next = sector(next).readUInt32LE(sectorBytes - 4);
  }
  const indexes = Buffer.concat(lists);
  return Buffer.concat(
    Array.from({ length: count }, (_, i) => sector(indexes.readUInt32LE(4 * i))),
  );
}

function follow(sectors: Buffer, sectorBytes: number, table: Buffer, start: number): Buffer {
  const chain: Buffer[] = [];
  for (let index = start; index < END_OF_CHAIN; index = table.readUInt32LE(4 * index)) {
    if (chain.length * sectorBytes > sectors.length) throw new Error("A chain runs in a circle.");
    if (index * sectorBytes >= sectors.length) throw new Error("A sector is missing.");
    chain.push(sectors.subarray(index * sectorBytes, (index + 1) * sectorBytes));
  }
  return Buffer.concat(chain);
}
